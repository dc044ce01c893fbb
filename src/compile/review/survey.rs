//! Which modules can show a design, what each gives up, and the ROM to order it with.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Finding, explored, in_every_language, remarked};
use crate::compile::tables::Tables;
use crate::diagnostic::{Concession, DiagnosticKind, Severity};
use crate::error::counted;
use crate::files::progress::Progress;
use crate::font::Rom;
use crate::layout::Fitter;
use crate::module::Module;
use crate::named::Named;
use crate::project::Project;
use crate::project::layouts::GlassSize;
use crate::project::row::Cell;
use crate::project::screen_design::ScreenDesign;

/// Glyphs are named up to this many, and counted beyond.
const GLYPHS_NAMED: usize = 3;
/// Beside the usual ROM, so many are tried of those that lack the fewest characters.
const OTHER_ROMS_TRIED: usize = 2;

/// How a design fares on one module.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// With the ROM that suits the design best.
    pub module: Module,
    /// Only those that depend on the module.
    pub findings: Vec<Finding>,
    has_short_forms: bool,
    has_rows_side_by_side: bool,
}

impl Verdict {
    /// With the ROM that `module` has.
    pub fn on(project: &Project, module: Module) -> Self {
        if !project.is_fitted() {
            let findings = explored(project, &Tables::of(project, &module));
            return Self {
                module,
                findings,
                has_short_forms: false,
                has_rows_side_by_side: false,
            };
        }
        // Layout knows all that a fitted design cannot show, so no state needs to be drawn.
        let fitter = Fitter::new(project, &module);
        let mut findings = Vec::new();
        let (mut has_short_forms, mut has_rows_side_by_side) = (false, false);
        for (screen, design) in project.screens.iter().enumerate() {
            let placed = fitter.place(design);
            has_short_forms |= placed.languages.iter().any(|own| own.has_short_forms);
            has_rows_side_by_side |= placed.languages.iter().any(|own| own.has_rows_side_by_side);
            findings.extend(in_every_language(project, |language| {
                remarked(design, &placed, screen, language)
            }));
        }
        Self {
            module,
            findings,
            has_short_forms,
            has_rows_side_by_side,
        }
    }

    pub fn fits(&self) -> bool {
        self.findings
            .iter()
            .all(|finding| finding.kind.severity() != Severity::Warning)
    }

    fn concessions(&self) -> impl Iterator<Item = (Concession, &Finding)> {
        self.findings.iter().filter_map(|finding| match finding.kind {
            DiagnosticKind::Conceded(concession) => Some((concession, finding)),
            _ => None,
        })
    }

    /// The less, the better.
    fn loss(&self) -> [usize; 3] {
        let warnings = self
            .findings
            .iter()
            .filter(|finding| finding.kind.severity() == Severity::Warning);
        let in_latin = self
            .concessions()
            .filter(|(own, _)| matches!(own, Concession::Transliterated { as_capitals: false, .. }));
        [warnings.count(), in_latin.count(), self.findings.len()]
    }

    fn could_gain_from_a_rom(&self) -> bool {
        let ids = ["transliterated", "glyph-left-out", "glyph-budget", "unmapped-character"];
        self.findings.iter().any(|finding| ids.contains(&finding.kind.id()))
    }

    fn screens_with(&self, id: &str) -> usize {
        let meant = self.findings.iter().filter(|finding| finding.kind.id() == id);
        meant.map(|finding| finding.state.screen).collect::<BTreeSet<_>>().len()
    }

    /// What it gives up, in a few words each, the worst first.
    pub fn gives_up(&self, project: &Project) -> Vec<String> {
        let mut losses = Vec::new();
        for (id, what) in [
            ("does-not-fit", "parts that have no room"),
            ("label-cut", "cut labels"),
            ("page-unseen", "a page that is never seen"),
            ("glyph-budget", "glyphs with no slot"),
            ("unmapped-character", "characters that cannot be shown"),
            ("invalid-character", "codes that the ROM lacks"),
            ("missing-glyph", "missing glyphs"),
            ("paged", "pages"),
        ] {
            let count = self.screens_with(id);
            losses.extend((count > 0).then(|| format!("{what} on {}", counted(count, "screen"))));
        }
        let has = |is_meant: fn(Concession) -> bool| self.concessions().any(|(own, _)| is_meant(own));
        for (as_capitals, how) in [(false, "Latin spelling"), (true, "capitals")] {
            let is_meant = |own| matches!(own, Concession::Transliterated { as_capitals: capitals, .. } if capitals == as_capitals);
            let languages: BTreeSet<_> = self
                .concessions()
                .filter(|&(own, _)| is_meant(own))
                .map(|(_, own)| own.state.language)
                .collect();
            let tags: Vec<_> = languages
                .into_iter()
                .map(|language| project.languages[language].as_str())
                .collect();
            losses.extend((!tags.is_empty()).then(|| format!("{how} in {}", tags.join(" and "))));
        }
        for as_text in [false, true] {
            let name = |(own, _)| match own {
                Concession::GlyphLeftOut {
                    glyph, has_fallback, ..
                } if has_fallback == as_text => Some(glyph.to_string()),
                _ => None,
            };
            let glyphs = Vec::from_iter(self.concessions().filter_map(name).collect::<BTreeSet<_>>());
            losses.extend(match (glyphs.len(), as_text) {
                (0, _) => None,
                (1..=GLYPHS_NAMED, false) => Some(format!("no glyph {}", glyphs.join(" or "))),
                (1..=GLYPHS_NAMED, true) => Some(format!("text for glyph {}", glyphs.join(" and "))),
                (count, false) => Some(format!("{count} glyphs left out")),
                (count, true) => Some(format!("text for {count} glyphs")),
            });
        }
        let size = GlassSize::of(&self.module);
        let mut layouts = project.screens.iter().filter_map(ScreenDesign::layouts);
        let lesser = [
            (has(|own| matches!(own, Concession::CoarseBar(_))), "coarse bars"),
            (
                has(|own| matches!(own, Concession::PlainDigits(_))),
                "plain digits for big ones",
            ),
            (has(|own| matches!(own, Concession::Scrolled { .. })), "scrolling text"),
            (
                has(|own| matches!(own, Concession::TitleLeftOut { .. })),
                "no menu titles",
            ),
            (self.has_short_forms, "short forms"),
            (self.has_rows_side_by_side, "rows side by side"),
            (layouts.any(|own| own.hand_layout(size).is_some()), "layouts by hand"),
        ];
        losses.extend(
            lesser
                .into_iter()
                .filter(|&(is_so, _)| is_so)
                .map(|(_, what)| what.to_owned()),
        );
        losses
    }
}

/// Every character of every text, as often as it stands there.
fn characters(project: &Project) -> Vec<char> {
    let texts = project.distinct_texts();
    let in_languages =
        |text| (0..project.languages.len()).flat_map(move |language| &project.wording(text, language).text.0);
    let cells = texts.iter().flat_map(|text| in_languages(&text.source));
    cells
        .filter_map(Cell::character)
        .filter(|character| !character.is_ascii_alphanumeric())
        .collect()
}

fn with_best_rom(project: &Project, module: &Module, lacking: &[(Rom, usize)]) -> Verdict {
    let mut best = Verdict::on(project, project.with_its_rom(module.clone()).unwrap_or(module.clone()));
    let usual = best.module.rom();
    let is_other = |&&(rom, _): &&(Rom, usize)| rom != usual && module.roms_on_sale().contains(&rom);
    let mut others: Vec<_> = lacking.iter().filter(is_other).collect();
    others.sort_by_key(|&&(_, lacks)| lacks);
    for &(rom, _) in others.into_iter().take(OTHER_ROMS_TRIED) {
        let Some(module) = module
            .clone()
            .with_rom(rom)
            .ok()
            .filter(|_| best.could_gain_from_a_rom())
        else {
            break;
        };
        let other = Verdict::on(project, module);
        if other.loss() < best.loss() {
            best = other;
        }
    }
    best
}

/// A verdict for each of `modules`, in their order. Once `progress` is cancelled, the rest are left out.
pub fn survey(project: &Project, modules: &[Module], progress: &Progress) -> Vec<Verdict> {
    progress.start(modules.len() as u64);
    let characters = characters(project);
    let distinct: BTreeSet<_> = characters.iter().copied().collect();
    let lacks = |rom: Rom| {
        let lacking: BTreeSet<_> = distinct
            .iter()
            .filter(|&&character| rom.code(character).is_none())
            .collect();
        (
            rom,
            characters
                .iter()
                .filter(|character| lacking.contains(character))
                .count(),
        )
    };
    let lacking: Vec<_> = Rom::ALL.iter().copied().map(lacks).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        let indexes =
            std::iter::from_fn(|| Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < modules.len()));
        indexes
            .take_while(|_| !progress.is_cancelled())
            .map(|index| (index, with_best_rom(project, &modules[index], &lacking)))
            .inspect(|_| progress.advance(1))
            .collect::<Vec<_>>()
    };
    let helpers = std::thread::available_parallelism().map_or(0, |cores| cores.get() - 1);
    let mut verdicts = std::thread::scope(|scope| {
        let helpers: Vec<_> = (0..helpers.min(modules.len())).map(|_| scope.spawn(work)).collect();
        let mut verdicts = work();
        for helper in helpers {
            verdicts.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        verdicts
    });
    verdicts.sort_by_key(|&(index, _)| index);
    verdicts.into_iter().map(|(_, verdict)| verdict).collect()
}
