//! Closed paths from the point 0 that make up a basis of the cuspidal homology.

use crate::level::{Chains, Cosets};
use crate::outcome::{Error, require};

/// A generator of the whole group, and whether it is taken forwards.
pub(super) type Step = (u32, bool);

pub(super) struct Cycles<'a> {
    pub cosets: &'a Cosets,
    pub chains: &'a Chains,
    /// The steps of each path.
    pub paths: Vec<Vec<Step>>,
}

impl<'a> Cycles<'a> {
    /// Each path goes along an edge that equals one of these generators of the chains. It gets
    /// there and back by edges that count as zero.
    pub fn new(cosets: &'a Cosets, chains: &'a Chains, basis: &[u32]) -> Result<Self, Error> {
        let mut arrivals: Vec<Option<(u32, i32)>> = vec![None; cosets.index() as usize];
        let tree = cosets.tree(|edge| chains.term(edge, 1).is_none());
        require!(tree.len() + 1 == arrivals.len(), Internal, "the zero edges join too few cosets");
        for (point, edge, direction) in tree {
            arrivals[point as usize] = Some((edge, direction));
        }
        let way_home = |point: u32| {
            let earlier =
                |&(edge, direction): &(u32, i32)| arrivals[cosets.start(edge, direction) as usize];
            let backwards = |(edge, direction): (u32, i32)| (cosets.parts(edge).0, direction < 0);
            std::iter::successors(arrivals[point as usize], earlier).map(backwards)
        };
        let edges = chains.edges();
        let path = |&generator: &u32| {
            let edge = edges[generator as usize];
            let (letter, start) = cosets.parts(edge);
            let mut steps: Vec<Step> =
                way_home(start).map(|(letter, is_forward)| (letter, !is_forward)).collect();
            steps.reverse();
            steps.push((letter, true));
            steps.extend(way_home(cosets.end(edge)));
            steps
        };
        Ok(Cycles { cosets, chains, paths: basis.iter().map(path).collect() })
    }
}
