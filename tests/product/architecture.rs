//! The source keeps to the table of imports in docs/architecture.md.

use std::collections::BTreeSet;
use std::path::Path;

use crate::support::{files_in, in_package};

fn quoted(cell: &str) -> BTreeSet<String> {
    cell.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

/// Every name that follows `crate::` under a folder.
fn imports(path: &Path) -> BTreeSet<String> {
    if path.is_dir() {
        let entries = std::fs::read_dir(path).unwrap();
        return entries.flat_map(|entry| imports(&entry.unwrap().path())).collect();
    }
    let source = std::fs::read_to_string(path).unwrap();
    let name = |rest: &str| rest.chars().take_while(char::is_ascii_lowercase).collect();
    source.split("crate::").skip(1).map(name).collect()
}

#[test]
fn each_folder_imports_what_the_table_says() {
    let manual = std::fs::read_to_string(in_package("docs/architecture.md")).unwrap();
    let (_, section) = manual.split_once("## Folders of `src`").unwrap();
    let section = section.split("\n## ").next().unwrap();
    let folders: BTreeSet<_> = files_in("src")
        .iter()
        .map(Path::new)
        .filter(|path| path.is_dir())
        .map(|path| path.file_name().unwrap().to_string_lossy().into_owned())
        .collect();
    let mut above = BTreeSet::new();
    for row in section.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<_> = row.split('|').collect();
        let folder = quoted(cells[1]).pop_first().unwrap();
        let mut used = &imports(Path::new(&in_package(&format!("src/{folder}")))) & &folders;
        used.remove(&folder);
        let listed = quoted(cells[3]);
        assert!(used.is_subset(&above), "{folder} imports from below: {used:?}");
        if cells[3].contains("all above but") {
            assert!(used.is_disjoint(&listed), "{folder} imports {used:?}");
        } else {
            assert_eq!(used, listed, "{folder}");
        }
        above.insert(folder);
    }
    assert_eq!(above, folders);
}
