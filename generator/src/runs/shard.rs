//! Splits a run into parts of about equal cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

/// Part `index` of `count`, counting from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    index: u32,
    pub(super) count: u32,
}

impl Shard {
    pub(super) const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// Takes the cost of each item in turn, and says whether this shard gets it.
    ///
    /// Each goes to the shard with the least so far. So shards differ by at most one item's cost,
    /// and a longer range leaves the earlier items where they were.
    pub(super) fn dealer(self) -> impl FnMut(u64) -> bool {
        let mut idle = 1..=self.count;
        let mut loads: BinaryHeap<Reverse<(u128, u32)>> = BinaryHeap::new();
        move |cost| {
            let least = idle.next().map(|index| (0, index)).or_else(|| Some(loads.pop()?.0));
            let (load, index) = least.expect("there is at least one shard");
            loads.push(Reverse((load + u128::from(cost), index)));
            index == self.index
        }
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let numbers = text.split_once('/').and_then(|(i, k)| i.parse().ok().zip(k.parse().ok()));
        match numbers {
            None => Err("write a shard as I/K, for example 2/8".into()),
            Some((_, 0)) => Err("there must be at least one shard".into()),
            Some((index, count)) if index == 0 || index > count => {
                Err(format!("shards count from 1/{count} to {count}/{count}"))
            }
            Some((index, count)) => Ok(Shard { index, count }),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Discriminant;

    #[test]
    fn shards_share_out_every_field_once_and_evenly() {
        let costs: Vec<u64> =
            Discriminant::all_in(3..=3000).map(crate::certificate::floor_cost).collect();
        for count in [1, 2, 7, 64, 1000] {
            let mut owners = vec![0; costs.len()];
            let mut loads = vec![0; count as usize];
            for (index, load) in (1..).zip(&mut loads) {
                let mut gets = Shard { index, count }.dealer();
                for (owners, &cost) in owners.iter_mut().zip(&costs).filter(|item| gets(*item.1)) {
                    *owners += 1;
                    *load += cost;
                }
            }
            assert!(owners.iter().all(|&count| count == 1), "{count} shards");
            let spread = loads.iter().max().unwrap() - loads.iter().min().unwrap();
            assert!(spread <= *costs.iter().max().unwrap(), "{count} shards");
        }
    }
}
