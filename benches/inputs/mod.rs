//! Generated inputs that several benchmarks share.

use std::collections::BTreeMap;

const LANGUAGES: [&str; 5] = ["en", "de", "ru", "pl", "el"];
const WORDS: [[&str; 5]; 4] = [
    ["Water", "Kühlwasser", "Вода", "Woda ciepła", "Νερό"],
    ["Set point", "Sollwert", "Уставка", "Wartość", "Στόχος"],
    ["Time left", "Restzeit", "Осталось", "Pozostało", "Χρόνος"],
    ["Settings", "Einstellungen", "Настройки", "Ustawienia", "Ρυθμίσεις"],
];

/// 200 screens of a 20x4, with four labels each that no other screen has. Every fourth is a menu.
pub fn large_project() -> String {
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
