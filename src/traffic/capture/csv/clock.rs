//! The time of a row.

use csv::ByteRecord;
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;

use super::table::{number, shown, text};
use crate::error::{Error, Result, fail};
use crate::time::Nanos;
use crate::traffic::capture::reader::sample_time;

#[derive(Clone, Copy)]
enum Source {
    Column {
        index: usize,
        seconds_per_unit: f64,
    },
    /// One row a sample.
    Rate(f64),
}

pub struct Clock {
    source: Source,
    /// The first row's time if it is negative, as times before a trigger are, and the latest row's. In seconds.
    origin: Option<f64>,
    latest: f64,
    first_date: Option<OffsetDateTime>,
}

/// The seconds in one unit of a column with this heading, or `None` if it is no time column.
pub fn time_unit(heading: &str, hertz: Option<f64>) -> Option<Result<f64>> {
    let heading: String = heading.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
    let unit = heading.strip_prefix("timestamp").or(heading.strip_prefix("time"));
    Some(match (unit.unwrap_or(&heading), unit.is_some(), hertz) {
        ("seconds" | "starttime", ..) | ("s" | "sec", true, _) => Ok(1.0),
        ("milliseconds", ..) | ("ms", true, _) => Ok(1e-3),
        ("microseconds", ..) | ("us" | "µs" | "μs", true, _) => Ok(1e-6),
        ("nanoseconds", ..) | ("ns", true, _) => Ok(1e-9),
        ("picoseconds", ..) | ("ps", true, _) => Ok(1e-12),
        ("sample" | "samples", _, Some(hertz)) => Ok(1.0 / hertz),
        // sigrok counts in the coarsest of s, ms, us and ns that is no longer than a sample.
        ("", true, Some(hertz)) => Ok(1000_f64.powf(-(hertz.log10() / 3.0 - 1e-9).ceil())),
        ("", true, None) | ("sample" | "samples", _, None) => Err(Error::new(
            "the time column has no unit; name it like `Time [s]`, or export with the sample rate",
        )),
        _ => return None,
    })
}

impl Clock {
    /// Up to version 0.5, libsigrok `truncates` the sample period to whole units, and steps the column by that.
    pub fn new(headings: &[String], hertz: Option<f64>, truncates: bool) -> Result<Self> {
        let mut units = headings.iter().enumerate();
        let column = units.find_map(|(index, heading)| Some((index, time_unit(heading, hertz)?)));
        let source = match (column, hertz) {
            (Some((index, unit)), _) => {
                let mut seconds_per_unit = unit?;
                if let Some(hertz) = hertz.filter(|_| truncates) {
                    let step = (1.0 / hertz / seconds_per_unit + 1e-6).floor();
                    if step >= 1.0 {
                        seconds_per_unit = 1.0 / hertz / step;
                    }
                }
                Source::Column {
                    index,
                    seconds_per_unit,
                }
            }
            (None, Some(hertz)) => Source::Rate(hertz),
            (None, None) => fail!("there is no time column such as `Time [s]`, and no sample rate"),
        };
        Ok(Self {
            source,
            origin: None,
            latest: f64::NEG_INFINITY,
            first_date: None,
        })
    }

    pub fn column(&self) -> Option<usize> {
        match self.source {
            Source::Column { index, .. } => Some(index),
            Source::Rate(_) => None,
        }
    }

    pub fn time(&mut self, row: &ByteRecord, rows_before: u64) -> Result<Nanos> {
        let (field, seconds_per_unit) = match self.source {
            Source::Column {
                index,
                seconds_per_unit,
            } => (row.get(index).unwrap_or_default(), seconds_per_unit),
            Source::Rate(hertz) => return Ok(sample_time(rows_before, hertz)),
        };
        let counted = number(field).map(|count| count * seconds_per_unit);
        let Some(seconds) = counted.or_else(|| self.since_first_date(field)) else {
            fail!(
                "`{}` is not a time; write a plain number, or an ISO 8601 date and time",
                shown(field)
            )
        };
        if seconds < self.latest {
            fail!("time goes backwards; the rows must be in order");
        }
        self.latest = seconds;
        let origin = *self.origin.get_or_insert(seconds.min(0.0));
        Ok(Nanos(((seconds - origin) * 1e9).round() as u64))
    }

    /// A date with no zone is taken as UTC, since only differences count.
    fn since_first_date(&mut self, field: &[u8]) -> Option<f64> {
        let parse = |text: &str| OffsetDateTime::parse(text, &Rfc3339).ok();
        let date = parse(text(field)).or_else(|| parse(&format!("{}Z", text(field))))?;
        Some((date - *self.first_date.get_or_insert(date)).as_seconds_f64())
    }
}
