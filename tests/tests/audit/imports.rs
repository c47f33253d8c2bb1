//! The modules that read and judge other people's files import one another without a cycle.

use std::collections::BTreeMap;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use swancert_tests::root;

fn names(code: &str) -> impl Iterator<Item = &str> {
    code.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_')
        .filter(|name| !name.is_empty())
}

/// The files that a `use` from this folder leads to, directly or through what `mod.rs` exports.
fn targets(folder: &Path, import: &str) -> Vec<PathBuf> {
    let index = read_to_string(folder.join("mod.rs")).unwrap();
    let exports = index.split(';').filter_map(|item| Some(item.split_once("use ")?.1));
    let heads: Vec<&str> = match import.starts_with('{') {
        true => names(import).collect(),
        false => names(import).take(1).collect(),
    };
    let target = |name: &str| {
        let export = exports.clone().find(|export| names(export).skip(1).any(|item| item == name));
        let is_module = |name: &&str| index.contains(&format!("mod {name};"));
        let module = Some(name).filter(is_module).or_else(|| names(export?).next());
        folder.join(module.unwrap_or("mod"))
    };
    heads.into_iter().map(target).collect()
}

/// A folder imports its files, and a file what its `use` items name.
fn collect(folder: &Path, top: &Path, imports: &mut BTreeMap<PathBuf, Vec<PathBuf>>) {
    let own = format!("crate::{}::", top.file_name().unwrap().display());
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.with_extension("");
        imports.entry(folder.into()).or_default().push(module.clone());
        if path.is_dir() {
            collect(&path, top, imports);
            continue;
        }
        let source = read_to_string(&path).unwrap();
        let code = source.split("mod tests {").next().unwrap();
        let used = imports.entry(module.clone()).or_default();
        for (start, base) in [("super::", folder), (&own, top)] {
            let items = code.split(start).skip(1).map(|rest| rest.split(';').next().unwrap());
            used.extend(items.flat_map(|item| targets(base, item)));
        }
    }
}

#[test]
fn no_module_depends_on_itself() {
    for layer in ["audit", "tables", "notation"] {
        let (top, mut imports) = (root().join("generator/src").join(layer), BTreeMap::new());
        collect(&top, &top, &mut imports);
        assert!(imports.values().flatten().count() > 2 * imports.len() - 5, "{imports:?}");
        let on_index = imports.iter().find(|(module, used)| {
            !module.is_dir() && used.iter().any(|target| target.ends_with("mod"))
        });
        assert_eq!(on_index, None, "`mod.rs` imports every file, so none may need it");
        while let Some(leaf) = imports.iter().find_map(|(module, used)| {
            used.iter().all(|target| !imports.contains_key(target)).then(|| module.clone())
        }) {
            imports.remove(&leaf);
        }
        assert_eq!(imports, BTreeMap::new());
    }
}
