//! Values that were computed by other programs. Every clone holds a sample of each table, and the
//! tests also use the whole table if it lies in `../shared`.

use std::fs::read_to_string;

use crate::shared;

/// A table of expected values.
pub struct Reference {
    file: &'static str,
    /// The number of rows in the whole table.
    rows: usize,
    /// A header and some rows, with spaces between the cells and `-` for an empty one.
    sample: &'static str,
}

impl Reference {
    /// Returns the sample, and then the whole table if it is present. Each is a header and rows,
    /// with tabs between the cells. The whole table may have further columns on the right.
    pub fn tables(&self) -> Vec<String> {
        let with_tabs = |line: &str| {
            let cells = line.split(' ').map(|cell| if cell == "-" { "" } else { cell });
            cells.collect::<Vec<_>>().join("\t") + "\n"
        };
        let mut tables = vec![self.sample.lines().map(with_tabs).collect()];
        if let Some(path) = shared(&format!("data/{}", self.file)) {
            let whole = read_to_string(path).expect("the table can be read");
            assert_eq!(whole.lines().count(), self.rows + 1, "{} has changed", self.file);
            tables.push(whole);
        }
        tables
    }
}

/// S² and the number of faces follow from John Cremona's `geodata` files in
/// <https://github.com/JohnCremona/bianchi-progs>. |δ|² and J are from our own prototype.
pub const FIELDS: Reference = Reference {
    file: "known-fields.tsv",
    rows: 305,
    sample: "\
discriminant swan_squared faces delta_squared j
-3 1 1 3 1
-4 1 1 8 1
-20 20 4 100 24
-23 16 11 23 18
-39 39 17 169 20
-79 64 71 79 10
-116 169 86 3364 30
-132 528 70 4356 16
-143 576 231 169 30
-152 289 188 5776 30
-163 53 99 163 1
-195 196 111 4225 15
-228 912 182 12996 12
-235 235 175 2209 4
-271 256 505 271 16
-308 1369 460 23716 30
-347 324 509 347 15
-388 2209 480 37636 10
-395 395 587 6241 21
-431 831 1319 431 48
-467 400 787 467 15
-516 3969 882 66564 46
-552 4489 980 76176 16
-591 2209 1935 38809 36
-631 1360 1811 631 10
-667 667 1003 841 5
-707 707 1413 10201 12
-743 2112 2915 743 30
-787 484 1403 787 5
-823 841 2559 823 8
-859 676 1761 859 11
-903 5329 3183 90601 16
-943 2128 3251 1681 12
-984 14641 2746 242064 24",
};

/// John Cremona's cuspidal homology, from <https://github.com/JohnCremona/bianchi-data>.
pub const CUSPIDAL_HOMOLOGY: Reference = Reference {
    file: "cuspidal-homology.tsv",
    rows: 306,
    sample: "\
discriminant sl2_rank sl2_torsion gl2_rank
-3 0 - 0
-4 0 - 0
-23 0 - 0
-39 0 - 0
-79 1 - 0
-84 3 - 1
-116 3 - 1
-152 4 - 0
-195 11 - 2
-235 11 - 0
-271 6 - 0
-308 15 - 5
-347 12 - 0
-388 17 - 3
-395 16 2,2 0
-431 8 2 0
-467 16 - 0
-516 28 - 11
-552 31 - 10
-591 22 3,3 8
-631 20 25,25 0
-667 28 - 1
-707 31 2,2 4
-743 21 61,61 0
-787 30 - 0
-823 30 3,3,3,3,3,3,9,9 0
-859 32 3,3,3,3 0
-903 49 - 17
-943 36 9,9,72,72 1
-984 55 2,2,2,2 14
-1747 70 242211,242211 0",
};

/// The sample was computed with version 1.78 of Graham Ellis's GAP package HAP. Most other rows of
/// the whole table are from our own prototype.
pub const ABELIANISATIONS: Reference = Reference {
    file: "abelianisations.tsv",
    rows: 381,
    sample: "\
discriminant group rank torsion
-3 gl2 0 6
-3 psl2 0 3
-3 sl2 0 3
-4 gl2 0 2,4
-4 psl2 0 2,2
-4 sl2 0 2,2
-7 gl2 0 2,2,2
-7 pgl2 0 2,2,2
-7 psl2 1 2
-7 sl2 1 4
-15 gl2 0 2,2,2,2
-15 pgl2 0 2,2,2,2
-15 psl2 2 6
-15 sl2 2 12
-23 gl2 0 2,2,2,2,2
-23 pgl2 0 2,2,2,2,2
-23 psl2 3 6
-23 sl2 3 12
-40 gl2 0 2,2,2,2,4
-40 pgl2 0 2,2,2,2,4
-40 psl2 3 2,2
-40 sl2 3 2,2
-56 gl2 0 2,2,2,2,2,2,2
-56 pgl2 0 2,2,2,2,2,2,2
-56 psl2 5 6
-56 sl2 5 6
-84 gl2 1 2,2,2,2,2,2,2,2
-84 pgl2 1 2,2,2,2,2,2,2,2
-84 psl2 7 2,6
-84 sl2 7 2,6
-104 psl2 8 2,6
-104 sl2 8 2,6",
};

/// These are from our own prototype, since we know of no published values for the extended group.
pub const EXTENDED_FIELDS: Reference = Reference {
    file: "extended-fields.tsv",
    rows: 305,
    sample: "\
discriminant extended_swan_squared extended_faces
-3 1 1
-4 1 1
-20 2 2
-83 36 43
-84 5 8
-159 96 163
-247 89 231
-323 81 173
-408 49 108
-420 32 52
-488 316 522
-579 193 397
-659 676 1417
-731 423 979
-815 2304 1961
-840 98 160
-899 407 1371
-984 400 620",
};

/// Points x + y√Δ, and the branch of Martin's construction that each takes in our own prototype.
/// Unless the choice is `forced`, the other branches that are listed are right too.
pub const PROBES: Reference = Reference {
    file: "probes.tsv",
    rows: 41,
    sample: "\
D J x y branch choice other_branches
-427 4 -102/127 -2080/5461 first forced -
-39 20 50923/42429 12730/42429 case1 forced -
-232 6 4753/21978 1/37 case2 forced -
-132 16 8408/10559 26397/105590 dirichlet forced -
-232 6 -7/14079 7039/28158 case3 forced -
-231 28 26225/209763 8740/69921 case4 forced -
-232 6 4873/47492374 11873093/47492374 case5 forced -
-388 10 40619/81211 40607/162422 rotA forced -
-427 4 11090/17977 1587/17977 rotB forced -
-84 28 96803/161339 129073/322678 last forced -",
};
