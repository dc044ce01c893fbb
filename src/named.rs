//! Enums whose values users pick from a list or type by name.

/// An enum with a fixed list of values, each with an id to type and a label to show.
pub trait Named: Copy + PartialEq + 'static {
    /// Every value, in the order to offer them.
    const ALL: &'static [Self];

    fn id(self) -> &'static str;

    fn label(self) -> &'static str;

    /// The value with this id in any letter case, or a message that lists the ids.
    fn from_id(what: &str, text: &str) -> Result<Self, String> {
        Self::ALL
            .iter()
            .copied()
            .find(|value| value.id().eq_ignore_ascii_case(text))
            .ok_or_else(|| {
                let ids: Vec<_> = Self::ALL.iter().map(|value| value.id()).collect();
                format!(
                    "unknown {what} `{}`; choose from {}",
                    crate::error::excerpt(text),
                    ids.join(", ")
                )
            })
    }
}

/// Implements [`Named`] from a table of `Variant: "id", "Label";` rows.
macro_rules! named {
    ($type:ty { $($variant:ident: $id:literal, $label:literal;)+ }) => {
        impl $crate::named::Named for $type {
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),+ }
            }

            fn label(self) -> &'static str {
                match self { $(Self::$variant => $label),+ }
            }
        }
    };
}
pub(crate) use named;
