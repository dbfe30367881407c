//! One subnet's way through the history: inside tallies run up it, outside tallies run down.

use super::history::{History, Moment};
use crate::network::topology::{NONE, Reach};
use crate::objective::splits::Assessor;
use crate::weight::max;
use crate::{Objective, Weight};

/// The entries of a subnet that lie in one component.
struct Piece<T> {
    /// The component's root, or [`NONE`] once the piece has been joined to another.
    root: u32,
    /// Some vertex of the component.
    member: u32,
    tally: T,
}

/// Two pieces became one, which took the place of `kept`.
struct Join<T> {
    moment: Moment,
    absorbed: u32,
    kept: u32,
    kept_before: T,
}

/// A subnet's entries, tallied by component.
pub(crate) struct Pieces<T> {
    /// If `anchored`, the first holds the required vertices and is the only one that may be the tree.
    pieces: Vec<Piece<T>>,
    anchored: bool,
    /// The entries that no tree can hold.
    unavailable: T,
    until: Moment,
}

/// A component as a subnet's tree.
pub(crate) struct Tree<'a, C, T> {
    /// From when it exists.
    pub moment: Moment,
    member: u32,
    pub inside: &'a T,
    pub outside: &'a T,
    pub charge: C,
}

/// A subnet's best tree: the component of `member` at `moment`, or nothing at all.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice<C> {
    value: C,
    member: Option<u32>,
    pub moment: Moment,
}

impl<T: Clone + Default> Pieces<T> {
    pub fn new<C: Weight, A: Weight, O: Objective<C, A, Tally = T>>(
        assessor: &Assessor<'_, C, A, O>,
        anchor: Option<u32>,
        available: impl Fn(u32) -> bool,
    ) -> Self {
        let mut pieces = Vec::with_capacity(assessor.entries.len() + 1);
        pieces.extend(anchor.map(|root| Piece { root, member: root, tally: T::default() }));
        let mut unavailable = T::default();
        for (entry, &(root, _)) in assessor.entries.iter().enumerate() {
            let tally = assessor.tally(entry);
            if Some(root) == anchor {
                pieces[0].tally = tally;
            } else if available(root) {
                pieces.push(Piece { root, member: root, tally });
            } else {
                unavailable = assessor.merge(&unavailable, &tally);
            }
        }
        Self { pieces, anchored: anchor.is_some(), unavailable, until: 0 }
    }

    /// The best tree that exists from `start` on, if its value is within `reach`. No later edge can then improve it.
    ///
    /// Earlier calls have failed, so no component from before them is better than the one that it has grown into.
    pub(super) fn best_within<C: Weight, A: Weight, O: Objective<C, A, Tally = T>>(
        &mut self,
        assessor: &Assessor<'_, C, A, O>,
        history: &mut History<'_, C>,
        reach: Reach<C>,
        start: Moment,
    ) -> Option<Choice<C>> {
        let mut best: Option<Choice<C>> = None;
        if self.pieces.is_empty() {
            let value = assessor.charge(&T::default(), &self.unavailable).filter(|&charge| reach.admits(charge))?;
            return Some(Choice { value, member: None, moment: 0 });
        }
        self.visit_trees(assessor, history, reach, |history, tree| {
            let moment = tree.moment.max(start);
            let value = max(history.level(moment), tree.charge);
            if best.is_none_or(|best| value < best.value) {
                best = Some(Choice { value, member: Some(tree.member), moment });
            }
        });
        best
    }

    /// Catches up with `history`, and shows `visit` each tree formed on the way, or before, whose charge is within
    /// `reach`.
    pub fn visit_trees<C: Weight, A: Weight, O: Objective<C, A, Tally = T>>(
        &mut self,
        assessor: &Assessor<'_, C, A, O>,
        history: &mut History<'_, C>,
        reach: Reach<C>,
        mut visit: impl FnMut(&History<'_, C>, Tree<'_, C, T>),
    ) {
        let since = self.until;
        let joins = self.catch_up(assessor, history);
        let charge = |inside: &T, outside: &T| assessor.charge(inside, outside).filter(|&charge| reach.admits(charge));

        // A tree whose charge is too high has no part that does better, so few pieces are ever candidates.
        let mut candidates = Candidates::default();
        let pieces = &mut self.pieces;
        assessor.splits(
            pieces.len(),
            |piece| if pieces[piece].root == NONE { T::default() } else { pieces[piece].tally.clone() },
            |part, rest| charge(part, &assessor.merge(rest, &self.unavailable)).is_some(),
            |piece, rest| {
                if pieces[piece].root != NONE && (piece == 0 || !self.anchored) {
                    candidates.put(piece as u32, assessor.merge(&rest, &self.unavailable), pieces.len());
                }
            },
        );
        if candidates.outside.is_empty() {
            pieces.retain(|piece| piece.root != NONE);
            return;
        }
        for Join { moment, absorbed, kept, kept_before } in joins.into_iter().rev() {
            let Some(outside) = candidates.take(kept) else { continue };
            let piece = &mut pieces[kept as usize];
            let whole = std::mem::replace(&mut piece.tally, kept_before);
            let Some(charge) = charge(&whole, &outside) else { continue };
            visit(history, Tree { moment, member: piece.member, inside: &whole, outside: &outside, charge });
            for (part, other) in [(kept, absorbed), (absorbed, kept)].into_iter().take(2 - usize::from(self.anchored)) {
                candidates.put(part, assessor.merge(&outside, &pieces[other as usize].tally), pieces.len());
            }
        }
        for (piece, outside) in &candidates.outside {
            let piece = &pieces[*piece as usize];
            if let Some(charge) = charge(&piece.tally, outside) {
                visit(history, Tree { moment: since, member: piece.member, inside: &piece.tally, outside, charge });
            }
        }
    }

    /// Replays the merges since the last call, and returns those that joined two pieces.
    fn catch_up<C: Weight, A: Weight, O: Objective<C, A, Tally = T>>(
        &mut self,
        assessor: &Assessor<'_, C, A, O>,
        history: &mut History<'_, C>,
    ) -> Vec<Join<T>> {
        let pieces = &mut self.pieces;
        let period = std::mem::replace(&mut self.until, history.now())..history.now();
        let mut joins = Vec::with_capacity(pieces.len().min(period.len()));
        for (piece, mark) in pieces.iter().zip(0..) {
            history.marked.insert(piece.root);
            history.marks[piece.root as usize] = mark;
        }
        let few = history.few_merges(pieces.iter().map(|piece| piece.root), &period);
        history.replay(few, period, |marked, marks, merge, moment| {
            let mut kept = marks[merge.absorbed as usize];
            if marked.contains(merge.kept) {
                // The earlier piece stays, so that the anchor is always the first.
                let absorbed = kept.max(marks[merge.kept as usize]);
                kept = kept.min(marks[merge.kept as usize]);
                let tally = assessor.merge(&pieces[kept as usize].tally, &pieces[absorbed as usize].tally);
                let kept_before = std::mem::replace(&mut pieces[kept as usize].tally, tally);
                pieces[absorbed as usize].root = NONE;
                joins.push(Join { moment, absorbed, kept, kept_before });
            }
            pieces[kept as usize].root = merge.kept;
            marks[merge.kept as usize] = kept;
        });
        pieces.iter().filter(|piece| piece.root != NONE).for_each(|piece| history.marked.remove(piece.root));
        joins
    }
}

/// The pieces that may still hold the best tree, each with the tally of all that is outside it.
#[derive(Default)]
struct Candidates<T> {
    outside: Vec<(u32, T)>,
    /// For each piece, one more than its position in `outside`, or zero.
    positions: Vec<u32>,
}

impl<T> Candidates<T> {
    fn put(&mut self, piece: u32, outside: T, piece_count: usize) {
        if self.positions.is_empty() {
            self.positions = vec![0; piece_count];
        }
        self.outside.push((piece, outside));
        self.positions[piece as usize] = self.outside.len() as u32;
    }

    #[inline]
    fn take(&mut self, piece: u32) -> Option<T> {
        let position = self.positions[piece as usize].checked_sub(1)?;
        let last = self.outside.last()?.0;
        self.positions[last as usize] = position + 1;
        self.positions[piece as usize] = 0;
        Some(self.outside.swap_remove(position as usize).1)
    }
}

impl<C: Weight> Choice<C> {
    /// The prized vertices that the tree keeps: the indispensable ones if they are enough, and otherwise all it has.
    pub fn kept<A: Weight, O: Objective<C, A>>(
        &self,
        assessor: &Assessor<'_, C, A, O>,
        history: &mut History<'_, C>,
        available: impl Fn(u32) -> bool,
    ) -> Vec<u32> {
        let Some(member) = self.member else { return Vec::new() };
        let (entries, reach) = (assessor.entries, Reach::UpTo(self.value));
        let indispensable = assessor.indispensable(reach, |entry| available(entries[entry].0));
        let mut rest = indispensable.iter().peekable();
        if reach.admits_charge(assessor.charge_holding(|entry| rest.next_if_eq(&&entry).is_some())) {
            return indispensable.into_iter().map(|entry| entries[entry].0).collect();
        }
        history.companions(entries.iter().map(|entry| entry.0), member, self.moment)
    }
}
