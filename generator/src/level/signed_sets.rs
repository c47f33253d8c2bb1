//! This tracks which unknowns have been found to equal each other up to sign, or to be zero.

/// This is a union-find structure. The unknowns count from 0, and one more item stands for zero.
pub(super) struct SignedSets {
    /// Each item holds twice the number of its parent, plus 1 if the two have opposite signs. A
    /// parent never has a lower number than its child.
    links: Vec<u32>,
}

/// This says what an equation adds to those before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Equation {
    /// It joins two sets.
    New,
    Known,
    /// It says that twice the unknown is zero, and has not been recorded.
    Doubling,
}

impl SignedSets {
    pub fn new(unknowns: usize) -> SignedSets {
        SignedSets { links: (0..=unknowns as u32).map(|item| 2 * item).collect() }
    }

    pub fn zero(&self) -> u32 {
        self.links.len() as u32 - 1
    }

    /// Returns the last item of this item's set, and whether the two have opposite signs.
    pub fn find(&mut self, mut item: u32) -> (u32, bool) {
        let mut flips: u32 = 0;
        loop {
            let link = self.links[item as usize];
            if link >> 1 == item {
                return (item, flips == 1);
            }
            let shortcut = self.links[link as usize >> 1] ^ (link & 1);
            self.links[item as usize] = shortcut;
            (item, flips) = (shortcut >> 1, flips ^ (shortcut & 1));
        }
    }

    /// Records that one item equals another, or equals its negative.
    pub fn equate(&mut self, one: u32, other: u32, is_opposite: bool) -> Equation {
        let ((one, first_flip), (other, second_flip)) = (self.find(one), self.find(other));
        let flips = is_opposite ^ first_flip ^ second_flip;
        if one != other {
            self.links[one.min(other) as usize] = 2 * one.max(other) + u32::from(flips);
            Equation::New
        } else if flips && one != self.zero() {
            Equation::Doubling
        } else {
            Equation::Known
        }
    }
}
