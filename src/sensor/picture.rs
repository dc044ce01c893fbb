//! A picture as the sensor's signal. Its values are taken as proportional to voltage, and each colour as a pixel.

use std::path::Path;
use std::sync::Arc;

use image::{DynamicImage, RgbImage};

use super::Sensor;
use crate::chip::ad9821::Ad9821;
use crate::chip::ad9821::chain::{Chain, MAX_CODE, Pixel};
use crate::error::Result;
use crate::files;
use crate::files::progress::Progress;

const PIXEL_LIMIT: u64 = 64_000_000;
const PREVIEW_SIDE: u32 = 640;
/// The preview and the histogram work on 12-bit levels, so that a change of gain costs one small table.
const LEVELS: usize = 4096;
const SETTLING_PIXELS: usize = 4000;

#[derive(Debug)]
pub struct SensorPicture {
    full: DynamicImage,
    preview: image::ImageBuffer<image::Rgb<u16>, Vec<u16>>,
    /// How many of the full picture's values are at each level.
    histogram: Vec<u64>,
}

pub struct Preview {
    pub picture: RgbImage,
    /// The shares of the full picture that are at the bottom code and at the top one.
    pub clipped: [f32; 2],
}

/// Which of the [`LEVELS`] a 16-bit value falls in.
fn level_of(value: u16) -> usize {
    usize::from(value >> 4)
}

/// The chain with its clamp settled on the sensor's black.
fn settled(sensor: Sensor, chip: &Ad9821) -> Chain {
    let mut chain = chip.chain();
    let black = Pixel {
        clpob: true,
        ..Pixel::active(sensor.volts(0.0))
    };
    for _ in 0..SETTLING_PIXELS {
        chain.convert(black);
    }
    chain
}

impl SensorPicture {
    pub fn load(path: &Path, progress: &Arc<Progress>) -> Result<Self> {
        files::picture::read(path, PIXEL_LIMIT, progress).map(Self::new)
    }

    pub fn new(picture: DynamicImage) -> Self {
        let full: DynamicImage = if picture.color().has_color() {
            picture.into_rgb16().into()
        } else {
            picture.into_luma16().into()
        };
        let mut histogram = vec![0; LEVELS];
        if let Some(flat) = full.as_flat_samples_u16() {
            for &value in flat.samples {
                histogram[level_of(value)] += 1;
            }
        }
        let is_small = full.width().max(full.height()) <= PREVIEW_SIDE;
        let preview = if is_small {
            full.to_rgb16()
        } else {
            full.thumbnail(PREVIEW_SIDE, PREVIEW_SIDE).into_rgb16()
        };
        Self {
            full,
            preview,
            histogram,
        }
    }

    pub fn size(&self) -> [u32; 2] {
        [self.full.width(), self.full.height()]
    }

    fn mapped(&self, shade: impl Fn(u16) -> u8) -> RgbImage {
        let values = self.preview.as_raw().iter().map(|&value| shade(value)).collect();
        RgbImage::from_raw(self.preview.width(), self.preview.height(), values).unwrap_or_default()
    }

    pub fn before(&self) -> RgbImage {
        self.mapped(|value| (value >> 8) as u8)
    }

    /// Without noise. The ADC's full scale is white.
    pub fn after(&self, sensor: Sensor, chip: &Ad9821) -> Preview {
        let mut quiet = chip.clone();
        quiet.set_noise(None);
        let mut chain = settled(sensor, &quiet);
        let mut codes = Vec::with_capacity(LEVELS);
        for level in 0..LEVELS {
            let brightness = level as f32 / (LEVELS - 1) as f32;
            codes.push(chain.convert(Pixel::active(sensor.volts(brightness))));
        }
        let count_at = |end: u16| -> u64 {
            let levels = (0..LEVELS).filter(|&level| codes[level] == end);
            levels.map(|level| self.histogram[level]).sum()
        };
        let total = self.histogram.iter().sum::<u64>().max(1);
        Preview {
            picture: self.mapped(|value| (codes[level_of(value)] >> 4) as u8),
            clipped: [0, MAX_CODE].map(|end| count_at(end) as f32 / total as f32),
        }
    }

    /// Every value through the chain, with noise if it is on, as a 16-bit PNG of the codes times 16.
    pub fn save(&self, path: &Path, sensor: Sensor, chip: &Ad9821) -> Result<()> {
        let mut chain = settled(sensor, chip);
        let mut result = self.full.clone();
        let values: &mut [u16] = match &mut result {
            DynamicImage::ImageRgb16(values) => values,
            DynamicImage::ImageLuma16(values) => values,
            _ => &mut [],
        };
        for value in values {
            let brightness = f32::from(*value) / f32::from(u16::MAX);
            let code = chain.convert(Pixel::active(sensor.volts(brightness)));
            *value = code << 4;
        }
        files::picture::write_png(path, &result)
    }
}
