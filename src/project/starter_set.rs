//! The glyphs that come with the program, in groups, and the search through them.

use std::sync::LazyLock;

use serde::Deserialize;

use super::art::Art;
use super::library::CustomGlyph;
use super::row::Row;
use crate::files::ron_text;

#[derive(Deserialize)]
pub struct Starter {
    pub name: String,
    /// Further words that a search finds it by.
    #[serde(default)]
    also: String,
    #[serde(default)]
    fallback: Row,
    pub frames: Vec<Art>,
}

#[derive(Deserialize)]
pub struct Group {
    pub title: String,
    glyphs: Vec<Starter>,
}

pub static GROUPS: LazyLock<Vec<Group>> =
    LazyLock::new(|| ron_text::parse(include_str!("../../presets/glyphs.ron")).unwrap_or_default());

impl Starter {
    /// Only a fitted project can hold a fallback.
    pub fn glyph(&self, is_fitted: bool) -> CustomGlyph {
        CustomGlyph {
            name: self.name.clone(),
            fallback: if is_fitted {
                self.fallback.clone()
            } else {
                Row::default()
            },
            frames: self.frames.clone(),
        }
    }
}

impl Group {
    /// Those that have every one of `words` in their name, their further words or the group's title.
    /// A word in the plural finds what its singular would.
    pub fn matching(&self, words: &str) -> Vec<&Starter> {
        let words = words.to_lowercase();
        let has_all = |starter: &&Starter| {
            let about = format!("{} {} {}", starter.name, starter.also, self.title).to_lowercase();
            words.split_whitespace().all(|word| about.contains(stem(word)))
        };
        self.glyphs.iter().filter(has_all).collect()
    }
}

fn stem(word: &str) -> &str {
    let singular = word.strip_suffix("ies").or(word.strip_suffix('s'));
    singular.filter(|stem| stem.len() > 2).unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::project::Project;

    fn found(words: &str) -> Vec<&'static Starter> {
        GROUPS.iter().flat_map(|group| group.matching(words)).collect()
    }

    #[test]
    fn every_starter_is_a_glyph_of_its_own_that_a_project_can_save() {
        let all = found("");
        let drawings: HashSet<_> = all
            .iter()
            .map(|starter| starter.frames.iter().map(Art::to_lines).collect::<Vec<_>>())
            .collect();
        assert!(all.len() >= 100 && drawings.len() == all.len());
        let mut project = Project::default();
        for starter in all {
            assert!(project.glyph(&starter.name).is_none(), "{}", starter.name);
            project.add_glyph(starter.glyph(true));
        }
        assert_eq!(Project::from_ron(&project.to_ron().unwrap()).unwrap(), project);
    }

    #[test]
    fn each_kind_is_found_by_its_plain_name() {
        for words in ["arrows", "Batteries", "weather", "media", "units", "bars"] {
            assert!(found(words).len() >= 5, "{words}");
        }
        assert!(found("arrow left").iter().any(|starter| starter.name == "left"));
    }
}
