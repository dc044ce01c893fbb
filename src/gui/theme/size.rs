//! Every size that more than one widget uses, in points.

/// The height of a button, a box or a list.
pub const CONTROL: f32 = 28.0;
/// The height of a row of a list or a menu, and of an icon button beside a heading.
pub const ROW: f32 = 24.0;
pub const TIGHT: f32 = 4.0;
pub const GAP: f32 = 8.0;
/// Inside a panel or a card.
pub const PAD: i8 = 12;
pub const RADIUS: u8 = 6;
pub const CARD_RADIUS: u8 = 10;
/// The column of a form's labels.
pub const LABEL: f32 = 78.0;

pub const TOP_BAR: f32 = 44.0;
pub const STAGE_BAR: f32 = 40.0;
pub const STATUS_BAR: f32 = 28.0;
pub const RAIL: f32 = 68.0;

pub const TITLE: f32 = 16.0;
pub const BODY: f32 = 13.0;
pub const CODE: f32 = 12.0;
pub const SMALL: f32 = 11.5;
pub const CAPTION: f32 = 10.5;
pub const ICON: f32 = 17.0;
