//! I2C: the devices on the bus, and the bytes on SCL and SDA.

mod controller_port;
mod devices;
mod rgb_light;
mod wires;

pub use controller_port::ControllerPort;
pub use devices::{Device, I2cBus};
pub use rgb_light::RgbLight;
pub use wires::I2cWires;

use crate::time::Nanos;

/// Nine clocks at 100 kHz.
pub const BYTE_TIME: Nanos = Nanos::us(90);
