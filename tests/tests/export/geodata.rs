//! Homology from a geodata file's lines alone, with the boundaries that bianchi-progs gives them.

use num_integer::Integer;
use swancert_tests::{reference, run, shared, swancert};

/// An edge from an alpha or a sigma to ∞, and its coefficient.
type Chain = Vec<(usize, i128)>;

/// The lines with the denominators 1, 2 and 3, which no file has.
fn implied(d: i64) -> String {
    let two = match d % 8 {
        _ if matches!(d, 2 | 7 | 11) => "",
        1 | 5 => "A 2 0 0 1 0 1, S 1 1 2 0",
        2 | 6 => "A 2 0 1 1 1 1, S 0 1 2 0",
        3 => "A 2 0 0 1 -1 1",
        _ => "S 0 1 2 0, S 1 -1 2 0",
    };
    let three = match d % 12 {
        _ if matches!(d, 2 | 5 | 6 | 7 | 11 | 15 | 19 | 23) => "",
        1 | 10 => "A 3 0 0 1 0 1, A 3 0 1 1 1 -1",
        7 if d == 31 => "A 3 0 1 1 1 1",
        7 => "A 3 0 0 1 1 -1, A 3 0 1 1 1 1",
        2 | 5 => "A 3 0 0 1 0 -1, S 1 1 3 0, S 1 -1 3 0",
        11 => "A 3 0 1 1 -1 -1, S 0 1 3 0, S -1 1 3 0",
        3 => "A 3 0 0 1 -1 1, S 1 1 3 0",
        _ => "A 3 0 1 1 -1 1, S 0 1 3 0",
    };
    let lines = ["A 1 0 0 0 0 0, T 0 0 0 1 0", two, three]
        .into_iter()
        .flat_map(|block| block.split_terminator(", "));
    lines.map(|line| format!("{d} {line}\n")).collect()
}

/// The rank and the torsion's invariant factors of the edges modulo the cells, for SL₂ and GL₂.
fn edges_modulo_cells(d: i64, file: &str) -> [(usize, Vec<i128>); 2] {
    assert!(file.ends_with('\n') && !file.contains("\n\n"));
    let (mut partner, mut negative) = (Vec::new(), Vec::new());
    let (mut alphas, mut sigmas, mut cells) = (Vec::new(), vec![usize::MAX], Vec::<Chain>::new());
    let text = implied(d) + file;
    for line in text.lines().filter_map(|line| line.strip_prefix(&format!("{d} "))) {
        let numbers: Vec<i64> =
            line[1..].split_whitespace().map(|number| number.parse().unwrap()).collect();
        let (edges, index) = (negative.len(), |at: usize| numbers[at] as usize);
        let alpha = |at| alphas[index(at)];
        let (partners, negatives): (&[usize], &[usize]) = match (&line[..1], &numbers[..]) {
            ("A", &[s, t, a, b, c, d]) => match ((a, b) == (c, d), t == 0 && s.abs() <= 2) {
                (true, true) => (&[0], &[0]),
                (true, false) => (&[0, 1], &[1, 0]),
                _ if (a, b) == (-c, -d) => (&[1, 0], &[1, 0]),
                (false, true) => (&[1, 0], &[0, 1]),
                (false, false) => (&[2, 3, 0, 1], &[1, 0, 3, 2]),
            },
            ("S", [_, _, 2, 0]) => (&[], &[0]),
            ("S", _) => (&[], &[1, 0]),
            (letter, _) => {
                cells.push(match letter {
                    "T" => vec![(alpha(0), 1), (partner[index(1)], 1), (alpha(2), 1)],
                    "U" => vec![(alpha(0), 1), (sigmas[index(1)], -1), (sigmas[index(2)], 1)],
                    "Q" => (0..4).map(|at| (alpha(at), 1)).collect(),
                    "H" => (0..6).map(|at| (alpha(at), if at % 2 == 0 { 1 } else { -1 })).collect(),
                    _ => panic!("{line}"),
                });
                continue;
            }
        };
        let list = if partners.is_empty() { &mut sigmas } else { &mut alphas };
        list.extend(edges..edges + negatives.len());
        partner.extend(partners.iter().map(|index| edges + index));
        negative.extend(negatives.iter().map(|index| edges + index));
    }
    // An edge that is its own reverse is 0.
    let reversals =
        alphas.iter().zip(&partner).map(|(&a, &b)| vec![(a, 1), (b, i128::from(a != b))]);
    let images =
        cells.iter().map(|cell| cell.iter().map(|&(edge, sign)| (negative[edge], sign)).collect());
    let special: Vec<Chain> = reversals.chain(images).chain(cells.clone()).collect();
    let turns = negative.iter().enumerate().map(|(a, &b)| vec![(a, 1), (b, -1)]);
    let general: Vec<Chain> = turns.chain(special.clone()).collect();
    [special, general].map(|rows| cokernel(negative.len(), &rows))
}

fn cokernel(columns: usize, relations: &[Chain]) -> (usize, Vec<i128>) {
    let dense = |chain: &Chain| {
        let mut row = vec![0; columns];
        chain.iter().for_each(|&(column, value)| row[column] += value);
        row
    };
    let (mut rows, mut diagonal): (Vec<Vec<i128>>, Vec<i128>) =
        (relations.iter().map(dense).collect(), Vec::new());
    let is_nonzero = |row: &Vec<i128>| row.iter().any(|&entry| entry != 0);
    rows.retain(is_nonzero);
    loop {
        let entries = rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (entry.abs(), i, j)));
        let unit = entries.clone().find(|entry| entry.0 == 1);
        let Some((_, i, j)) = unit.or_else(|| entries.filter(|entry| entry.0 > 0).min()) else {
            break;
        };
        let mut pivot = rows.remove(i);
        let value = pivot[j];
        rows.retain_mut(|row| {
            let factor = row[j] / value;
            factor == 0 || {
                row.iter_mut().zip(&pivot).for_each(|(entry, by)| *entry -= factor * by);
                is_nonzero(row)
            }
        });
        if rows.iter().all(|row| row[j] == 0) {
            pivot.iter_mut().for_each(|entry| *entry %= value);
            if pivot.iter().all(|&entry| entry == 0) {
                diagonal.push(value.abs());
                continue;
            }
            pivot[j] = value;
        }
        rows.push(pivot);
    }
    let rank = columns - diagonal.len();
    for i in 0..diagonal.len() {
        for j in i + 1..diagonal.len() {
            (diagonal[i], diagonal[j]) = diagonal[i].gcd_lcm(&diagonal[j]);
        }
    }
    (rank, diagonal.into_iter().filter(|&order| order > 1).collect())
}

fn written(discriminant: i64) -> (i64, String) {
    let file = run(swancert().args(["export", "--format", "geodata", &discriminant.to_string()]))
        .success();
    (-discriminant / if discriminant % 4 == 0 { 4 } else { 1 }, file)
}

#[test]
fn without_its_cells_a_file_gives_too_much_homology() {
    let (d, file) = written(-23);
    let bare: String =
        file.split_inclusive('\n').filter(|line| line.contains(['A', 'S'])).collect();
    assert_eq!([&file, &bare].map(|text| edges_modulo_cells(d, text)[0].0), [2, 7]);
}

#[test]
fn the_lines_give_cremonas_homology() {
    let (tables, mut count) = (reference::CUSPIDAL_HOMOLOGY.tables(), 0);
    for row in tables.iter().flat_map(|table| table.lines().skip(1)) {
        let cells: Vec<&str> = row.split('\t').collect();
        let discriminant: i64 = cells[0].parse().unwrap();
        if !(-400..-4).contains(&discriminant) {
            continue;
        }
        let (d, file) = written(discriminant);
        let [(special, torsion), (general, _)] = edges_modulo_cells(d, &file);
        // The edges to the other cusps are not cycles.
        let certificate =
            swancert::certify(swancert::Discriminant::new(discriminant).unwrap()).unwrap();
        let others = certificate.class_number() as usize - 1;
        let torsion: Vec<String> = torsion.iter().map(i128::to_string).collect();
        assert_eq!(
            format!(
                "{discriminant}\t{}\t{}\t{}",
                special - others,
                torsion.join(","),
                general - others
            ),
            row
        );
        count += 1;
    }
    assert!(count > 10);
}

/// The expected groups are those of John Cremona's own files, in
/// <https://github.com/JohnCremona/bianchi-progs>. They are read too if they are present.
#[test]
fn his_own_files_give_the_same_groups() {
    let folder = shared("data/geodata");
    for (discriminant, expected) in [
        (-19, [(0, vec![]), (0, vec![])]),
        (-20, [(1, vec![]), (1, vec![])]),
        (-23, [(2, vec![]), (2, vec![])]),
        (-43, [(1, vec![]), (0, vec![2])]),
        (-132, [(9, vec![]), (5, vec![2])]),
        (-143, [(11, vec![]), (9, vec![2; 2])]),
        (-152, [(9, vec![]), (5, vec![2; 3])]),
        (-388, [(20, vec![]), (6, vec![2; 10])]),
    ] {
        let (d, ours) = written(discriminant);
        assert_eq!(edges_modulo_cells(d, &ours), expected, "{d}");
        if let Some(folder) = &folder {
            let theirs = std::fs::read_to_string(folder.join(format!("geodata_{d}.dat"))).unwrap();
            assert_eq!(edges_modulo_cells(d, &theirs), expected, "his file for {d}");
        }
    }
}
