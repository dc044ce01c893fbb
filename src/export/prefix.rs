//! Gives C source other names, so that two displays can be in one program.

use super::options::USUAL_PREFIX;

/// Only the start of a name changes, so `lcd_set_lcd_mode` becomes `front_set_lcd_mode`.
pub fn renamed(source: &str, prefix: &str) -> String {
    if prefix == USUAL_PREFIX {
        return source.into();
    }
    let capitals = prefix.to_ascii_uppercase();
    let starts = [
        ("lcd_", format!("{prefix}_")),
        ("LCD_", format!("{capitals}_")),
        ("LCDSIM_", format!("LCDSIM_{capitals}_")),
    ];
    let rename = |word: &str| {
        let mut renamed = starts
            .iter()
            .filter_map(|(old, new)| Some(format!("{new}{}", word.strip_prefix(old)?)));
        renamed.next().unwrap_or_else(|| word.into())
    };
    source
        .split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .map(rename)
        .collect()
}
