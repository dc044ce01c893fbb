//! Designs of format 2 as a stranger might type them, from a seed.

use fastrand::Rng;

use crate::module::Module;
use crate::project::Project;

const MODULES: [&str; 6] = [
    "hd44780-20x4",
    "hd44780-20x4",
    "hd44780-16x2",
    "hd44780-40x2",
    "dogs164w",
    "ea-x20027",
];
const WORDS: [[&str; 3]; 10] = [
    ["Water", "Wasser", "Вода"],
    ["Set point", "Sollwert", "Уставка"],
    ["T:", "Temp.:", "Т:"],
    ["On", "Ein", "ВКЛ"],
    ["Push to go", "Drücken", "Жми"],
    ["Größe", "Maß", "Объём щётки"],
    ["->", "->", ">"],
    ["Fan", "Lüfter", "Вентилятор"],
    ["12:00", "12:00", "12.00"],
    ["Idle", "Leerlauf", "Ждём"],
];
const VARIABLES: &str = r#"
    (name: "t", holds: Number((value: 56.5, min: -9.9, max: 99.9, step: 0.1, decimals: 1))),
    (name: "n", holds: Number((value: 7.0, max: 99.0))),
    (name: "left", holds: Time(value: 90, max: 3600)),
    (name: "mode", holds: Choice(words: ["On", "Idle", "{g3}", "{g4} Fan"])),
    (name: "file", holds: Text("part_7.gcode")),"#;
/// A variable, its style, its least width and its unit.
const FIELDS: [(&str, &str, usize, &str); 8] = [
    ("t", "Plain", 4, "°C"),
    ("n", "Plain", 2, "%"),
    ("n", "Plain", 2, ""),
    ("left", "Plain", 5, ""),
    ("mode", "Plain", 8, ""),
    ("file", "Plain", 12, ""),
    ("n", "Bar", 2, ""),
    ("file", "Marquee", 5, ""),
];

/// One screen's cells in three languages, each cell as a file spells it.
struct Sketch {
    cells: [Vec<Vec<String>>; 3],
    fields: Vec<String>,
    columns: usize,
}

impl Sketch {
    fn put(&mut self, language: usize, row: usize, column: usize, cells: impl Iterator<Item = String>) {
        for (place, cell) in self.cells[language][row].iter_mut().skip(column).zip(cells) {
            *place = cell;
        }
    }

    fn put_everywhere(&mut self, row: usize, column: usize, cells: &[String]) {
        for language in 0..3 {
            self.put(language, row, column, cells.iter().cloned());
        }
    }

    /// Returns the cells that it took.
    fn add_part(&mut self, rng: &mut Rng, row: usize, column: usize) -> usize {
        let room = self.columns - column;
        let characters = |text: &'static str| text.chars().map(String::from);
        match rng.u8(..7) {
            0 => {
                self.put_everywhere(row, column, &[format!("{{g{}}}", rng.u8(..10))]);
                1
            }
            1..4 => {
                let (name, style, least, unit) = FIELDS[rng.usize(..FIELDS.len())];
                let width = if style == "Bar" && rng.bool() {
                    room
                } else {
                    least + rng.usize(..3)
                };
                let unit: Vec<_> = characters(unit).collect();
                if width + unit.len() > room {
                    return 0;
                }
                let align = ["Left", "Centre", "Right", "Right"][rng.usize(..4)];
                self.fields.push(format!(
                    "(variable: {name:?}, row: {row}, column: {column}, width: {width}, style: {style}, align: {align})"
                ));
                self.put_everywhere(row, column + width, &unit);
                width + unit.len()
            }
            _ => {
                let word = WORDS[rng.usize(..WORDS.len())];
                let length = word[0].chars().count();
                for (language, text) in word.into_iter().enumerate().filter(|_| length <= room) {
                    self.put(language, row, column, characters(text));
                }
                length
            }
        }
    }

    /// Returns the columns that they took.
    fn add_tall_part(&mut self, rng: &mut Rng, row: usize) -> usize {
        let column = rng.usize(..4);
        if rng.bool() {
            self.fields.push(format!(
                r#"(variable: "n", row: {row}, column: {column}, width: 7, style: BigDigits)"#
            ));
            return column + 7;
        }
        self.put_everywhere(row, column, &["{logo}".into(), "{logo|2}".into()]);
        self.put_everywhere(row + 1, column, &["{logo|3}".into(), "{logo|4}".into()]);
        column + 2
    }

    fn of(rng: &mut Rng, rows: usize, columns: usize) -> Self {
        let mut sketch = Self {
            cells: std::array::from_fn(|_| vec![vec![" ".into(); columns]; rows]),
            fields: Vec::new(),
            columns,
        };
        let mut starts = vec![0; rows];
        if rows >= 2 && rng.u8(..4) == 0 {
            let row = rng.usize(..rows - 1);
            let taken = sketch.add_tall_part(rng, row);
            starts[row..row + 2].fill(taken);
        }
        for (row, mut column) in starts.into_iter().enumerate() {
            while rng.u8(..6) > 0 {
                column += [0, 0, 1, 1, 2, 5][rng.usize(..6)];
                if column >= columns {
                    break;
                }
                column += sketch.add_part(rng, row, column);
            }
        }
        sketch
    }

    fn rows(&self, language: usize) -> Vec<String> {
        self.cells[language]
            .iter()
            .map(|row| row.concat().trim_end().to_owned())
            .collect()
    }
}

fn glyphs() -> String {
    let art = |number: usize| {
        (0..8)
            .map(|row| {
                if row == number % 8 {
                    ["#....", ".#..."][number / 8]
                } else {
                    "....."
                }
            })
            .collect::<Vec<_>>()
    };
    let glyph = |number| format!("(name: \"g{number}\", frames: [{:?}]),", art(number));
    let logo: Vec<_> = (0..16)
        .map(|row| if row < 8 { "##... ...##" } else { "#.#.. ..#.#" })
        .collect();
    (0..10).map(glyph).collect::<Vec<_>>().concat() + &format!("(name: \"logo\", frames: [{logo:?}])")
}

pub fn random_design(seed: u64) -> Project {
    let mut rng = Rng::with_seed(seed);
    let module = Module::find(MODULES[rng.usize(..MODULES.len())]).unwrap();
    let mut translations = [1, 2].map(|language| {
        WORDS
            .iter()
            .map(|word| (word[0].to_owned(), word[language].to_owned()))
            .collect::<Vec<_>>()
    });
    let mut screens = Vec::new();
    for index in 0..3 {
        let title_rows = (rng.u8(..4) == 0).then(|| rng.usize(..module.rows()));
        let sketch = Sketch::of(&mut rng, title_rows.unwrap_or(module.rows()), module.columns());
        for (language, entries) in translations.iter_mut().enumerate() {
            entries.extend(
                sketch
                    .rows(0)
                    .into_iter()
                    .zip(sketch.rows(language + 1))
                    .filter(|(source, _)| !source.is_empty() && rng.u8(..8) > 0),
            );
        }
        let item = |rng: &mut Rng| {
            let does = ["", r#"Edit("t")"#, r#"Edit("mode")"#, r#"Edit("left")"#][rng.usize(..4)];
            format!("(label: {:?}, does: [{does}]),", WORDS[rng.usize(..WORDS.len())][0])
        };
        let items = (0..rng.usize(1..6))
            .map(|_| item(&mut rng))
            .collect::<Vec<_>>()
            .concat();
        let menu = title_rows
            .map(|rows| format!("menu: (first_row: {rows}, items: [{items}]),"))
            .unwrap_or_default();
        let cursor = if rng.u8(..4) == 0 { "Underline" } else { "None" };
        let (row, column) = (rng.usize(..module.rows()), rng.usize(..module.columns()));
        screens.push(format!(
            "(name: \"s{index}\", rows: {:?}, fields: [{}], {menu} cursor: {cursor}, cursor_at: (row: {row}, column: {column}))",
            sketch.rows(0),
            sketch.fields.join(",")
        ));
    }
    let [de, ru] = translations.map(|entries| entries.into_iter().collect::<std::collections::BTreeMap<_, _>>());
    let text = format!(
        r#"(version: 2, module: {:?}, languages: ["en", "de", "ru"], variables: [{VARIABLES}], screens: [{}],
            translations: {{"de": {de:?}, "ru": {ru:?}}}, glyphs: [{}])"#,
        module.id(),
        screens.join(",\n"),
        glyphs()
    );
    Project::from_ron(&text).unwrap()
}
