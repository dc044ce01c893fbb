//! Reading files as people really save them, and writing them without ever leaving half a file.

pub mod picture;
pub mod progress;
mod ron_folding;
pub mod ron_place;
pub mod ron_text;
pub mod text;

use std::fs::{File, Metadata};
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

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

/// Whether both are there, and are one file.
pub fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize()
        .is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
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
    let target = behind_links(path)?;
    let existing = target.metadata().ok();
    if let Some(metadata) = &existing {
        if metadata.is_dir() {
            fail!("it is a folder");
        }
        // A device or a pipe must be written to, never replaced.
        if !metadata.is_file() {
            let mut device = File::create(&target)?;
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
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(metadata) = existing {
        keep_owner(draft.as_file(), &metadata);
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    let mut out = BufWriter::new(draft.as_file());
    fill(&mut out)?;
    out.flush()?;
    drop(out);
    draft.as_file().sync_all()?;
    rename(draft.into_temp_path(), &target)
}

/// A symbolic link is kept, and the file that it names is replaced, or made if it is not there.
fn behind_links(path: &Path) -> Result<PathBuf> {
    const LINK_LIMIT: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..LINK_LIMIT {
        // Some links, such as that of standard output, lead somewhere without naming it.
        if target.exists() {
            return Ok(target.canonicalize().unwrap_or(target));
        }
        let Ok(next) = target.read_link() else {
            return Ok(target);
        };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    fail!("its symbolic links go round in a loop")
}

/// Only root may give a file away, and anyone else keeps at least its group where they can.
#[cfg(unix)]
fn keep_owner(draft: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    _ = fchown(draft, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(draft, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}

/// On Windows a virus scanner or an indexer may hold either file for a moment.
fn rename(mut draft: tempfile::TempPath, target: &Path) -> Result<()> {
    let mut tries_left = if cfg!(windows) { 20 } else { 0 };
    loop {
        match draft.persist(target) {
            Ok(()) => return Ok(()),
            Err(failure) if tries_left == 0 => return Err(failure.error.into()),
            Err(failure) => draft = failure.path,
        }
        tries_left -= 1;
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}
