//! A row as a project file has it: a text, or a text for each anchor.

use std::fmt;

use serde::de::{MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::field::Align;
use super::line::Line;
use super::notation;
use crate::error::Result;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Row")]
pub struct Anchored {
    #[serde(skip_serializing_if = "String::is_empty")]
    left: String,
    #[serde(skip_serializing_if = "String::is_empty", alias = "center")]
    centre: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    right: String,
}

/// What a file may write as a bare text, or else as the fields of `T`.
#[derive(Clone, Debug)]
pub enum TextOr<T> {
    Text(String),
    Fields(T),
}

impl<T: Serialize> Serialize for TextOr<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(serializer),
            Self::Fields(fields) => fields.serialize(serializer),
        }
    }
}

struct EitherForm<T>(std::marker::PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for EitherForm<T> {
    type Value = TextOr<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a text in quotes, or named texts in round brackets")
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(TextOr::Text(text.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Self::Value, A::Error> {
        T::deserialize(MapAccessDeserializer::new(fields)).map(TextOr::Fields)
    }
}

// Serde's own untagged enums would hide the cause of a mistake in the fields.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for TextOr<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EitherForm(std::marker::PhantomData))
    }
}

pub type WrittenRow = TextOr<Anchored>;

impl From<&Line> for WrittenRow {
    /// A bare text is read as if it had been typed, so it is written only where no glass would give it an anchor.
    fn from(line: &Line) -> Self {
        let [left, centre, right] =
            [Align::Left, Align::Centre, Align::Right].map(|anchor| notation::spell(line.group(anchor)));
        if centre.is_empty() && right.is_empty() && !line.has_margin_or_gap() {
            Self::Text(left)
        } else {
            Self::Fields(Anchored { left, centre, right })
        }
    }
}

impl WrittenRow {
    /// A bare text is all at the left.
    pub fn line(&self) -> Result<Line> {
        let parse = |text: &str| notation::parse(text, |_| true);
        Ok(match self {
            Self::Text(text) => Line::left(parse(text)?),
            Self::Fields(Anchored { left, centre, right }) => Line::new([parse(left)?, parse(centre)?, parse(right)?]),
        })
    }
}

impl Serialize for Line {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WrittenRow::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Line {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WrittenRow::deserialize(deserializer)?
            .line()
            .map_err(serde::de::Error::custom)
    }
}
