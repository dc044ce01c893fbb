//! Puts what is short on one line, so that a saved file reads and diffs as one that a person wrote.

const WIDTH: usize = 120;
/// Each member of these lists keeps a line of its own.
const UNFOLDED_LISTS: [&str; 9] = [
    "variables",
    "screens",
    "rows",
    "fields",
    "by_hand",
    "items",
    "comparison",
    "glyphs",
    "frames",
];

/// A bracket that is still open.
struct Open {
    /// The index of its line.
    line: usize,
    may_fold: bool,
    /// Its members are the frames of a glyph, whose rows draw it when they stand under each other.
    holds_pictures: bool,
}

fn folded(lines: &[String]) -> Option<String> {
    let [first, members @ .., last] = lines else {
        return None;
    };
    let members: Vec<_> = members.iter().map(|member| member.trim_start()).collect();
    let inside = members.join(" ");
    let line = format!("{first}{}{}", inside.trim_end_matches(','), last.trim_start());
    (line.chars().count() <= WIDTH).then_some(line)
}

/// `text` has a line for each value and for each closing bracket.
pub fn fold(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut open: Vec<Open> = Vec::new();
    for line in text.lines() {
        lines.push(line.to_owned());
        let content = line.trim_start();
        if line.ends_with(['(', '[', '{']) {
            let key = content.strip_suffix(": [").unwrap_or_default();
            let is_picture = open.last().is_some_and(|outer| outer.holds_pictures);
            open.push(Open {
                line: lines.len() - 1,
                may_fold: !(open.is_empty() || is_picture || line.ends_with('{') || UNFOLDED_LISTS.contains(&key)),
                holds_pictures: key == "frames",
            });
        } else if content.starts_with([')', ']', '}'])
            && let Some(closed) = open.pop()
        {
            let one_line = closed.may_fold.then(|| folded(&lines[closed.line..])).flatten();
            if let Some(one_line) = one_line {
                lines.truncate(closed.line);
                lines.push(one_line);
            } else if let Some(outer) = open.last_mut() {
                outer.may_fold = false;
            }
        }
    }
    lines.join("\n") + "\n"
}
