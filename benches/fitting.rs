//! The speed of layout: a keystroke on eight modules, and a large project on the whole catalogue.
#![allow(missing_docs, clippy::unwrap_used)]

mod inputs;

use std::process::Command;

use criterion::{Criterion, criterion_group, criterion_main};
use inputs::large_project;
use lcdsim::Module;
use lcdsim::internal::typist;

const EIGHT: [&str; 8] = [
    "hd44780-20x4",
    "hd44780-8x2",
    "hd44780-40x2",
    "dem16215",
    "scs01602",
    "dogs164w",
    "ea-x16027",
    "ea-x40027",
];

fn keystroke(criterion: &mut Criterion) {
    let cooker = include_str!("../presets/projects/sous-vide.ron").to_owned();
    for (name, project) in [("the cooker", cooker), ("200 screens", large_project())] {
        let mut type_key = typist(&project, EIGHT.map(|id| Module::find(id).unwrap()).to_vec()).unwrap();
        let mut letters = ('a'..='z').cycle();
        criterion.bench_function(&format!("a keystroke in {name}, on eight modules"), |bencher| {
            bencher.iter(|| type_key(letters.next().unwrap()).unwrap());
        });
    }
}

fn catalogue(criterion: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("large.ron");
    std::fs::write(&file, large_project()).unwrap();
    let mut check = Command::new(env!("CARGO_BIN_EXE_lcdsim"));
    check.arg("check").arg(&file).arg("--all-modules");
    let mut group = criterion.benchmark_group("check");
    group
        .sample_size(10)
        .bench_function("200 screens in 5 languages on every module", |bencher| {
            bencher.iter(|| {
                let lines = String::from_utf8(check.output().unwrap().stdout).unwrap();
                assert_eq!(lines.lines().count(), Module::catalogue().len());
            });
        });
}

criterion_group!(fitting, keystroke, catalogue);
criterion_main!(fitting);
