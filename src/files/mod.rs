//! Reading files as people really save them, and writing them without ever leaving half a file.

pub mod picture;
pub mod ron_place;
pub mod ron_text;
pub mod text;

use std::io::{BufWriter, Read, Write};
use std::path::Path;

use crate::error::{Error, Result, fail};

pub const MIB: u64 = 1 << 20;

/// Reads everything, but gives up as soon as there is more than `limit`.
pub fn read_limited(source: impl Read, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        fail!("larger than the limit of {} MiB", limit / MIB);
    }
    Ok(bytes)
}

/// The file's ending in lower case, without the dot.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes beside `path` and renames, so that a crash or a full disk leaves the old file whole.
pub fn write_atomically(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    replace(path, fill).map_err(|error| Error::new(format!("not written: {}", error.cause())).in_file(path))
}

pub fn write_bytes(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    write_atomically(path, |out| Ok(out.write_all(bytes.as_ref())?))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    // Through a symbolic link, replace the file and keep the link.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = target.metadata().ok();
    if let Some(metadata) = &existing {
        if metadata.is_dir() {
            fail!("it is a folder");
        }
        // A device or a pipe must be written to, never replaced.
        if !metadata.is_file() {
            let mut device = std::fs::File::create(&target)?;
            return fill(&mut device);
        }
        if metadata.permissions().readonly() {
            fail!("the file is read-only");
        }
    }
    let folder = match target.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };
    if !folder.is_dir() {
        fail!("the folder {} does not exist", folder.display());
    }
    // `make_in` gives the file the user's usual permissions, where `tempfile_in` would make it private.
    let draft = tempfile::Builder::new()
        .prefix(".lcdsim-")
        .make_in(folder, |name| std::fs::File::create_new(name))?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    let mut out = BufWriter::new(draft.as_file());
    fill(&mut out)?;
    out.flush()?;
    drop(out);
    draft.as_file().sync_all()?;
    draft.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}
