//! A basis of the cuspidal homology is written here as closed paths in the graph of the cosets.
//! They all start at the point 0.

use crate::level::{Chains, Cosets};
use crate::outcome::{Error, require};

/// A step is the number of a generator of the whole group, with `false` if its inverse is meant.
pub(super) type Step = (u32, bool);

pub(super) struct Cycles<'a> {
    pub cosets: &'a Cosets,
    pub chains: &'a Chains,
    /// There is one list of steps for each vector of the basis.
    pub paths: Vec<Vec<Step>>,
}

impl<'a> Cycles<'a> {
    /// Finds a closed path for each generator of the chains in `basis`. The path follows an edge
    /// that equals the generator, and gets there and back by edges that count as zero.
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
