//! A broken rule, with the path to the place in the file that breaks it.

use crate::error::excerpt;
use crate::files::ron_place::Step;

pub struct Flaw {
    pub path: Vec<Step>,
    pub cause: String,
}

pub type Checked = Result<(), Flaw>;

pub fn require(holds: bool, key: &'static str, cause: impl Into<String>) -> Checked {
    if holds {
        return Ok(());
    }
    Err(Flaw {
        path: vec![Step::Field(key)],
        cause: cause.into(),
    })
}

/// Places a flaw under a key.
pub fn within(key: &'static str, checked: Checked) -> Checked {
    checked.map_err(|mut flaw| {
        flaw.path.insert(0, Step::Field(key));
        flaw
    })
}

impl Flaw {
    /// Places it in an item of the list under `key`.
    pub fn in_item(self, key: &'static str, index: usize, title: &str) -> Self {
        Self {
            path: [vec![Step::Field(key), Step::Item(index)], self.path].concat(),
            cause: format!("{title}: {}", self.cause),
        }
    }
}

/// Checks every item of the list under `key`. `title` names one in a message.
pub fn each<T>(key: &'static str, items: &[T], title: impl Fn(&T) -> String, check: impl Fn(&T) -> Checked) -> Checked {
    read_each(key, items, title, check).map(drop)
}

/// The same, keeping what `check` gives.
pub fn read_each<T, U>(
    key: &'static str,
    items: &[T],
    title: impl Fn(&T) -> String,
    check: impl Fn(&T) -> Result<U, Flaw>,
) -> Result<Vec<U>, Flaw> {
    let checked = |(index, item)| check(item).map_err(|flaw| flaw.in_item(key, index, &title(item)));
    items.iter().enumerate().map(checked).collect()
}

pub fn titled(what: &str, name: &str) -> String {
    format!("{what} `{}`", excerpt(name))
}

/// Fails for an item that is not the first of its name.
pub fn require_unique<T>(item: &T, items: &[T], name: impl Fn(&T) -> &str) -> Checked {
    let first = items.iter().find(|other| name(other) == name(item));
    require(
        first.is_none_or(|first| std::ptr::eq(first, item)),
        "name",
        "the name is used twice",
    )
}
