//! Translations and conditions follow a text that is reworded.

use super::Project;
use super::condition::Element;
use super::row::Row;
use super::texts::Text;

/// How many cells two texts share at their starts and at their ends.
fn likeness(a: &Row, b: &Row) -> usize {
    let at_start = a.0.iter().zip(&b.0).take_while(|(a, b)| a == b).count();
    let at_end =
        a.0.iter()
            .rev()
            .zip(b.0.iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
    (at_start + at_end).min(a.0.len()).min(b.0.len())
}

/// Each text that has gone, with the one that has come in its place.
fn replacements(before: &[Text], after: &[Text]) -> Vec<(Row, Row)> {
    // A text that only moved is as frequent as before. One that stands twice may be reworded in one of its places.
    let only_in = |own: &[Text], other: &[Text]| {
        let count = |texts: &[Text], source: &Row| texts.iter().filter(|text| text.source == *source).count();
        let is_surplus = |text: &&Text| !other.contains(text) && count(own, &text.source) > count(other, &text.source);
        own.iter().filter(is_surplus).cloned().collect::<Vec<_>>()
    };
    let mut gone = only_in(before, after);
    let mut come = only_in(after, before);
    let mut pairs = Vec::new();
    loop {
        let candidates = gone
            .iter()
            .enumerate()
            .flat_map(|old| come.iter().enumerate().map(move |new| (old, new)));
        // Of pairs that are equally alike, the first from the left is taken.
        let best = candidates
            .filter(|((_, old), (_, new))| old.place == new.place && old.is_unit == new.is_unit)
            .min_by_key(|((_, old), (_, new))| std::cmp::Reverse(likeness(&old.source, &new.source)));
        let Some(((old, _), (new, _))) = best else {
            return pairs;
        };
        pairs.push((gone.remove(old).source, come.remove(new).source));
    }
}

impl Project {
    fn replacements_since(&self, base: &Self) -> Vec<(Row, Row)> {
        fn changed<'a, T: PartialEq>(before: &'a [T], after: &'a [T]) -> impl Iterator<Item = usize> {
            (0..before.len().min(after.len())).filter(|&index| before[index] != after[index])
        }
        let compare =
            |texts: fn(&Self, usize) -> Vec<Text>| move |index| replacements(&texts(base, index), &texts(self, index));
        let of_screens = changed(&base.screens, &self.screens).flat_map(compare(Self::texts_of_screen));
        let of_variables = changed(&base.variables, &self.variables).flat_map(compare(Self::texts_of_variable));
        let of_glyphs = changed(&base.glyphs, &self.glyphs).flat_map(compare(Self::texts_of_glyph));
        of_screens.chain(of_variables).chain(of_glyphs).collect()
    }

    fn carry_over(&mut self, old: &Row, new: &Row) {
        let is_fitted = self.is_fitted();
        let (old_key, new_key) = (old.to_string(), new.to_string());
        for entries in self.translations.values_mut() {
            if let Some(mut translation) = entries.get(&old_key).cloned() {
                let made_for = translation.stale.take().unwrap_or_else(|| old_key.clone());
                translation.stale = Some(made_for).filter(|made_for| is_fitted && *made_for != new_key);
                entries.entry(new_key.clone()).or_insert(translation);
            }
        }
        // A short form has no mark, so it follows only a small correction.
        let is_correction = 2 * likeness(old, new) >= old.0.len().max(new.0.len());
        if let Some(short) = self.short_forms.get(&old_key).filter(|_| is_correction).cloned() {
            self.short_forms.entry(new_key).or_insert(short);
        }
    }
}

/// A run of edits that changed only texts and their places.
///
/// Judging the whole run at once lets a row be cleared and typed again, through any wordings on the way.
pub struct Rewording {
    /// The project before the run.
    base: Project,
    /// The texts whose translations differ from those of `base`.
    touched: Vec<String>,
}

impl Rewording {
    pub fn since(base: Project) -> Self {
        Self {
            base,
            touched: Vec::new(),
        }
    }

    fn take_back(&mut self, project: &mut Project) {
        project.short_forms.clone_from(&self.base.short_forms);
        for key in self.touched.drain(..) {
            for (tag, earlier) in &self.base.translations {
                let entries = project.translations.entry(tag.clone()).or_default();
                match earlier.get(&key) {
                    Some(translation) => entries.insert(key.clone(), translation.clone()),
                    None => entries.remove(&key),
                };
            }
        }
    }

    pub fn carry_conditions_over(&self, project: &mut Project) {
        for (index, before) in self.base.screens.iter().enumerate().take(project.screens.len()) {
            if before.conditional.is_empty() || before.conditional.len() != project.screens[index].conditional.len() {
                continue;
            }
            let pairs = replacements(&self.base.texts_of_screen(index), &project.texts_of_screen(index));
            for (earlier, own) in before.conditional.iter().zip(&mut project.screens[index].conditional) {
                if let Element::Label(text) = &earlier.shows {
                    let reworded = pairs.iter().find(|(old, _)| old == text).map_or(text, |(_, new)| new);
                    own.shows = Element::Label(reworded.clone());
                }
            }
        }
    }

    /// A text that is simply deleted leaves its translations behind, for when it is typed or pasted elsewhere.
    /// Returns a short form that did not follow its label.
    pub fn carry_translations_over(&mut self, project: &mut Project) -> Option<Row> {
        if self.base.translations.is_empty() && self.base.short_forms.is_empty() {
            return None;
        }
        self.take_back(project);
        let pairs = project.replacements_since(&self.base);
        for (old, new) in &pairs {
            project.carry_over(old, new);
            self.touched.extend([old.to_string(), new.to_string()]);
        }
        let mut without_short_forms = pairs.iter().filter(|(_, new)| project.short_form(new, 0).is_none());
        let left_behind = without_short_forms.find_map(|(old, _)| self.base.short_form(old, 0));
        for (old, _) in &pairs {
            if !project.has_text(old) {
                let key = old.to_string();
                project.short_forms.remove(&key);
                for entries in project.translations.values_mut() {
                    entries.remove(&key);
                }
            }
        }
        project.translations.retain(|_, entries| !entries.is_empty());
        left_behind.cloned()
    }
}
