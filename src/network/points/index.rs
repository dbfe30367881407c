//! A bulk-loaded R-tree, laid out flat as a binary tree whose subtrees are runs of points.

use std::ops::Range;
use std::slice;

use rstar::{Envelope, RStarInsertionStrategy, RTree, RTreeNode, RTreeObject, RTreeParams};

use super::bounds::{Bounds, Site};
use super::metric::{Metric, Spatial};

/// The most points in a leaf.
pub(super) const LEAF_SIZE: usize = 16;

/// Points are known here by their *slot*: their position in the order of the leaves.
#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// In preorder: the first child follows its parent, and the second follows the subtree of the first.
    pub nodes: Vec<Node>,
    pub sites: Vec<Site>,
    pub vertices: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub bounds: Bounds,
    start: u32,
    end: u32,
    /// The root is its own parent.
    parent: u32,
    after: u32,
}

impl Node {
    #[inline]
    pub fn slots(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The first node that follows this subtree.
    #[inline]
    pub fn after(&self) -> usize {
        self.after as usize
    }
}

impl Index {
    /// Indexes vertices at their sites, in O(n log n) time.
    pub fn new(points: impl Iterator<Item = (u32, Site)>) -> Self {
        let entries = points.map(|(vertex, site)| Entry { site, vertex }).collect();
        let tree = RTree::<Entry, Halving>::bulk_load_with_params(entries);
        let mut index = Self::default();
        if tree.size() > 0 {
            index.sites.reserve_exact(tree.size());
            index.vertices.reserve_exact(tree.size());
            index.lay_out(tree.root().children());
            index.close_subtrees();
        }
        index
    }

    #[inline]
    pub fn children(&self, node: usize) -> Option<[usize; 2]> {
        (self.nodes[node].after() > node + 1).then(|| [node + 1, self.nodes[node + 1].after()])
    }

    /// The siblings of `node` and of its ancestors, from the bottom up. Together they hold all other points.
    pub fn surroundings(&self, mut node: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            (node > 0).then(|| {
                let parent = self.nodes[node].parent as usize;
                let sibling = if node == parent + 1 { self.nodes[node].after() } else { parent + 1 };
                node = parent;
                sibling
            })
        })
    }

    fn lay_out(&mut self, top: &[RTreeNode<Entry>]) {
        let bounds = bounds_of(top);
        let mut waiting = vec![Group { members: top, bounds, parent: 0 }];
        while let Some(Group { mut members, bounds, parent }) = waiting.pop() {
            while let [RTreeNode::Parent(only)] = members {
                members = only.children();
            }
            let (node, start) = (self.nodes.len() as u32, self.sites.len() as u32);
            let contents = members.iter().flat_map(|member| match member {
                RTreeNode::Leaf(_) => slice::from_ref(member),
                RTreeNode::Parent(parent) => parent.children(),
            });
            if contents.clone().enumerate().all(|(count, content)| count < LEAF_SIZE && is_entry(content)) {
                for content in contents {
                    if let RTreeNode::Leaf(entry) = content {
                        self.sites.push(entry.site);
                        self.vertices.push(entry.vertex);
                    }
                }
            } else {
                let halves = <[_; 2]>::from(members.split_at(members.len() / 2));
                let [a, b] = halves.map(|members| Group { members, bounds: bounds_of(members), parent: node });
                // Going first where the detour is shorter keeps consecutive leaves together.
                let from = self.sites.last().copied();
                let to = waiting.last().map(|next| next.bounds.center());
                let step =
                    |end: Option<Site>, half: &Group| end.map_or(0.0, |end| Spatial::gap(&end, &half.bounds.center()));
                waiting.extend(if step(from, &a) + step(to, &b) <= step(from, &b) + step(to, &a) {
                    [b, a]
                } else {
                    [a, b]
                });
            }
            self.nodes.push(Node { bounds, start, end: self.sites.len() as u32, parent, after: node + 1 });
        }
    }

    /// Extends each node over its descendants.
    fn close_subtrees(&mut self) {
        for node in (1..self.nodes.len()).rev() {
            let Node { end, after, parent, .. } = self.nodes[node];
            let parent = &mut self.nodes[parent as usize];
            (parent.end, parent.after) = (parent.end.max(end), parent.after.max(after));
        }
    }
}

/// Adjacent children of an R-tree node, which will be one node of the binary tree.
struct Group<'a> {
    members: &'a [RTreeNode<Entry>],
    bounds: Bounds,
    parent: u32,
}

fn bounds_of(members: &[RTreeNode<Entry>]) -> Bounds {
    members.iter().fold(Bounds::new_empty(), |all, member| all.merged(&member.envelope()))
}

fn is_entry(node: &RTreeNode<Entry>) -> bool {
    matches!(node, RTreeNode::Leaf(_))
}

struct Entry {
    site: Site,
    vertex: u32,
}

impl RTreeObject for Entry {
    type Envelope = Bounds;

    #[inline(always)]
    fn envelope(&self) -> Bounds {
        Bounds::at(self.site)
    }
}

/// With room for fewer than 3³ children, bulk loading halves a node three times, and lists the parts in that order.
struct Halving;

impl RTreeParams for Halving {
    const MIN_SIZE: usize = 2;
    const MAX_SIZE: usize = LEAF_SIZE;
    const REINSERTION_COUNT: usize = 1;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}
