//! What the tests of pictures and of text share.

use swancert_tests::{Place, root};

/// The samples are written out here, so that snapshots do not follow the generator's choices.
pub const FULL: &str = "Certificate(
  version: 1,
  claims: (discriminant: -23, delta_squared: 23, j: 18, swan_squared: Some(16), faces: Some(11)),
  bounds: (d_squared: 7452, swan_squared_at_least: 3, swan_squared_below: 473231808),
  field: (factors: [(23, 1)]),
  sieve: (
    primes: [(2, 1), (3, 2), (13, 2), (29, 2), (31, 2)],
    witnesses: [
      (run: 5, alpha: (0, 2), ideal: [(2, 0), (3, 0), (3, 1)]),
      (run: 17, alpha: (48, 44), ideal: [(2, 0), (3, 0), (3, 1), (13, 5), (13, 9)]),
    ],
  ),
  floor: Some([
    ((0, 0), (1, 0), FirstStep, [1, 2]),
    ((-2, 1), (1, 1), Case5, [0, 2, 4]),
    ((-2, -1), (-3, 1), Case5, [0, 1, 3]),
    ((-1, 2), (4, 0), Case3, [2]),
    ((1, 2), (4, 0), Case3, [1]),
  ]),
  coverings: [],
)
";

pub const CONDITIONAL: &str = "Certificate(
  version: 1,
  claims: (discriminant: -4, delta_squared: 8, j: 1, swan_squared: None, faces: None),
  bounds: (d_squared: 8, swan_squared_at_least: 1, swan_squared_below: 1568),
  field: (factors: [(2, 2)]),
  sieve: (primes: [], witnesses: []),
  floor: None,
  coverings: [],
)
";

/// These characters are special to LaTeX, XML, Markdown, a spreadsheet or a shell.
pub const AWKWARD: &str = r#"=a b_#%&$x^{~}\end <b>|"'`*[é漢]--"#;

/// Makes a folder with `full.ron`, `conditional.ron` and `false.ron`. In its commands, `certs` is
/// the repository's folder.
pub fn place_with_samples() -> Place {
    let place = Place::with_stored_certificates();
    place.write("full.ron", FULL);
    place.write("conditional.ron", CONDITIONAL);
    place.write("false.ron", &FULL.replace("Some(16)", "Some(12)"));
    place
}

pub fn can_typeset() -> bool {
    ["pdflatex", "pdftotext"].into_iter().all(swancert_tests::has_program)
}

/// The arguments of each `swancert` command that a page of the manual shows.
pub fn documented_commands(page: &str) -> Vec<String> {
    let text = std::fs::read_to_string(root().join("docs").join(page)).unwrap();
    text.lines().filter_map(|line| Some(line.strip_prefix("swancert ")?.to_owned())).collect()
}
