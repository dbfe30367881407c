from pathlib import Path

import networkx as nx
import pytest


@pytest.fixture
def project():
    return Path(__file__).parents[2]


@pytest.fixture
def road():
    """With the prizes 20, 15 and 2 on a, b and c, the best forest is the first edge."""
    return nx.Graph([("a", "b", {"weight": 4}), ("b", "c", {"weight": 9})])
