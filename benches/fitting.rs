//! The speed of layout: a keystroke on eight modules, and a large project on the whole catalogue.
#![allow(missing_docs, clippy::unwrap_used)]

use std::collections::BTreeMap;
use std::process::Command;

use criterion::{Criterion, criterion_group, criterion_main};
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
const LANGUAGES: [&str; 5] = ["en", "de", "ru", "pl", "el"];
const WORDS: [[&str; 5]; 4] = [
    ["Water", "Kühlwasser", "Вода", "Woda ciepła", "Νερό"],
    ["Set point", "Sollwert", "Уставка", "Wartość", "Στόχος"],
    ["Time left", "Restzeit", "Осталось", "Pozostało", "Χρόνος"],
    ["Settings", "Einstellungen", "Настройки", "Ustawienia", "Ρυθμίσεις"],
];

/// 200 screens of a 20x4, with four labels each that no other screen has. Every fourth is a menu.
fn large_project() -> String {
    let mut translations: BTreeMap<&str, BTreeMap<String, String>> = BTreeMap::new();
    let mut variables = Vec::new();
    let mut screens = Vec::new();
    for index in 0..200 {
        let labels = WORDS.map(|word| word.map(|text| format!("{text} {index}")));
        for (language, tag) in LANGUAGES.iter().enumerate().skip(1) {
            let entries = labels.iter().map(|label| (label[0].clone(), label[language].clone()));
            translations.entry(tag).or_default().extend(entries);
        }
        variables.push(format!(
            "(name: \"v{index}\", holds: Number((value: 5.0, max: 99.0)), unit: \"°C\")"
        ));
        let [a, b, c, title] = labels.map(|[label, ..]| label);
        let content = if index % 4 == 3 {
            let items = [a, b, c].map(|label| format!("(label: {label:?}, does: [Edit(\"v{index}\")])"));
            format!("rows: [{title:?}], menu: (items: [{}])", items.join(","))
        } else {
            let rows = [format!("{{drop}}{a}"), b].map(|left| format!("(left: {left:?}, right: \"{{$v{index}}}\")"));
            format!(
                "rows: [{}, \"{c} {{$v{index}:bar}}\", (centre: {title:?})]",
                rows.join(",")
            )
        };
        let next = (index + 1) % 200;
        screens.push(format!(
            "(name: \"s{index}\", {content}, keys: (right: [Open(\"s{next}\")]))"
        ));
    }
    format!(
        "(version: 3, module: \"hd44780-20x4\", languages: {LANGUAGES:?}, variables: [{}], screens: [{}],
          translations: {translations:?}, glyphs: [(name: \"drop\", frames: [{:?}])])",
        variables.join(",\n"),
        screens.join(",\n"),
        ["..#.."; 8]
    )
}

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
