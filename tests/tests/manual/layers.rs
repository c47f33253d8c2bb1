//! The generator's source obeys the table of layers in docs/architecture.md.

use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use swancert_tests::root;

/// What only the command line may know.
const TERMINAL: [&str; 7] =
    ["clap", "indicatif", "ExitCode", "stdout", "stderr", "println", "eprintln"];

/// The layers of each row of the table, from the bottom of the stack.
fn rows() -> Vec<Vec<String>> {
    let page = read_to_string(root().join("docs/architecture.md")).unwrap();
    let section = page.split_once("## generator/src").unwrap().1.split("\n#").next().unwrap();
    let cells = section
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('|').nth(1).unwrap());
    cells
        .map(|cell| {
            cell.split('`')
                .skip(1)
                .step_by(2)
                .map(|name| name.trim_end_matches('/').into())
                .collect()
        })
        .collect()
}

fn files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) if is_only_tests(path) => Vec::new(),
        Err(_) => vec![path.into()],
    }
}

fn is_only_tests(file: &Path) -> bool {
    let declaration = format!("#[cfg(test)]\nmod {};", file.file_stem().unwrap().display());
    read_to_string(file.with_file_name("mod.rs")).is_ok_and(|text| text.contains(&declaration))
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|character: char| !character.is_alphanumeric() && character != '_')
        .filter(|word| !word.is_empty())
}

/// The source without its comments and its module of tests.
fn code(source: &str) -> String {
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    product
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The first name of each path that starts at the top of the crate, for a module this deep.
fn top_names(code: &str, depth: usize) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for start in ["crate::".into(), "super::".repeat(depth)] {
        for rest in code.split(&start).skip(1) {
            let items = rest.strip_prefix('{').map_or(vec![rest], |list| {
                let mut open = 0;
                let is_break = |character: char| {
                    open += i32::from(character == '{') - i32::from(character == '}');
                    character == ',' && open == 0
                };
                list.split(';').next().unwrap().split(is_break).collect()
            });
            names.extend(items.into_iter().filter_map(|item| words(item).next()).map(String::from));
        }
    }
    names
}

/// What the code uses and may not, given the layers open to it.
fn breaches(code: &str, depth: usize, layer: &str, below: &[String]) -> Vec<String> {
    let library = read_to_string(root().join("generator/src/lib.rs")).unwrap();
    let home = |name: String| {
        let mut exports =
            library.split("pub use ").skip(1).map(|export| export.split(';').next().unwrap());
        let export = exports.find(|export| words(export).skip(1).any(|word| word == name));
        let is_layer = root().join("generator/src").join(&name).is_dir();
        export
            .filter(|_| !is_layer)
            .and_then(|export| words(export).next())
            .map_or(name, String::from)
    };
    let used = top_names(code, depth).into_iter().map(home);
    let terminal =
        words(code).filter(|word| layer != "cli" && TERMINAL.contains(word)).map(String::from);
    used.filter(|name| name != layer && !below.contains(name)).chain(terminal).collect()
}

#[test]
fn each_layer_uses_only_the_rows_above_its_own() {
    let (rows, source) = (rows(), root().join("generator/src"));
    let folders =
        source.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let listed = rows.concat().into_iter().chain(["lib.rs", "main.rs"].map(String::from));
    assert_eq!(folders.collect::<BTreeSet<_>>(), listed.collect());

    let mut found = Vec::new();
    for (row, layers) in rows.iter().enumerate() {
        for (layer, file) in layers
            .iter()
            .flat_map(|layer| files(&source.join(layer)).into_iter().map(move |file| (layer, file)))
        {
            let name = file.strip_prefix(&source).unwrap();
            let depth = name.components().count() - usize::from(name.ends_with("mod.rs"));
            let code = code(&read_to_string(&file).unwrap());
            let uses = breaches(&code, depth, layer, &rows[..row].concat());
            found.extend(uses.into_iter().map(|used| format!("{} uses {used}", name.display())));
        }
    }
    assert_eq!(found, [""; 0]);
}

#[test]
fn each_way_to_reach_upwards_is_seen() {
    let below = ["arithmetic".to_owned()];
    for (code, expected) in [
        ("use crate::arithmetic::{Ring, cli};", vec![]),
        ("use crate::{arithmetic::{Ring, Field}, cli::Status};", vec!["cli"]),
        ("let text = crate::generate(field);", vec!["certificate"]),
        ("use super::super::picture::Sheet;", vec!["picture"]),
        ("#[derive(clap::ValueEnum)]", vec!["clap"]),
    ] {
        assert_eq!(breaches(code, 2, "floor", &below), expected, "{code}");
    }
}
