"""Connect the sites worth connecting so that the longest link is as short as possible.

>>> import bottleneck_steiner as bs
>>> answer = bs.solve(bs.Points([[0, 0], [3, 4], [6, 0]]), require=[0, 2], k=1)
>>> answer.value, answer.status, answer.vertices
(5, 'optimal', [0, 1, 2])

`solve` finds the best forest, `relays` the fewest relays for a value, and `curve` a trade-off. `verify` checks an
answer. `Options` describes the keywords that they share.
"""

from ._answers import Answer, Confirmation, Curve
from ._arrays import Edges, Matrix, Points
from ._calls import curve, relays, solve, verify
from ._messages import InputWarning
from ._native import VERSION, Error, Rejected
from ._options import Options

__version__: str = VERSION
__all__ = [
    "Answer",
    "Confirmation",
    "Curve",
    "Edges",
    "Error",
    "InputWarning",
    "Matrix",
    "Options",
    "Points",
    "Rejected",
    "curve",
    "relays",
    "solve",
    "verify",
]
