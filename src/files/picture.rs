//! Reading and writing PNG and JPEG pictures within limits.

use std::io::BufReader;
use std::path::Path;
use std::sync::Arc;

use image::{DynamicImage, ImageDecoder, ImageReader};

use super::progress::{Progress, Watched};
use super::{MIB, write_atomically};
use crate::error::{Error, Result, fail};

const FILE_LIMIT: u64 = 256 * MIB;

/// Decodes the picture, unless its header promises more than `pixel_limit` pixels.
pub fn read(path: &Path, pixel_limit: u64, progress: &Arc<Progress>) -> Result<DynamicImage> {
    decode(path, pixel_limit, progress).map_err(|error| error.in_file(path))
}

fn decode(path: &Path, pixel_limit: u64, progress: &Arc<Progress>) -> Result<DynamicImage> {
    let unreadable = |error| Error::new(format!("not a readable PNG or JPEG picture: {error}"));
    if path.metadata()?.len() > FILE_LIMIT {
        fail!("larger than the limit of {} MiB", FILE_LIMIT / MIB);
    }
    let reader = ImageReader::new(BufReader::new(Watched::open(path, progress)?)).with_guessed_format()?;
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > pixel_limit {
        fail!("{width} x {height} is more than the limit of {pixel_limit} pixels");
    }
    let orientation = decoder.orientation().map_err(unreadable)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

pub fn write_png(path: &Path, picture: &DynamicImage) -> Result<()> {
    write_atomically(path, |out| {
        let encoder = image::codecs::png::PngEncoder::new(out);
        picture
            .write_with_encoder(encoder)
            .map_err(|error| Error::new(error.to_string()))
    })
}
