//! Writing a file so that it appears whole or not at all.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use tempfile::{Builder, TempPath};

pub fn write(path: &Path, bytes: &[u8], replace: bool) -> io::Result<()> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut names = Builder::new();
    names.prefix(".indexel-").suffix(".tmp");
    let temporary = match write_unnamed(folder, &names, bytes)? {
        Some(temporary) => temporary,
        None => {
            let named = names.make_in(folder, |path| File::create_new(path))?;
            fill(named.as_file(), bytes)?;
            named.into_temp_path()
        }
    };
    let persisted = if replace { temporary.persist(path) } else { temporary.persist_noclobber(path) };
    persisted.map_err(|failure| failure.error)
}

fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    // Some file systems report a full disk only here.
    file.sync_data()
}

/// Names the file only once it is complete, so even a kill leaves no part of it. None where that cannot be done.
#[cfg(target_os = "linux")]
fn write_unnamed(folder: &Path, names: &Builder, bytes: &[u8]) -> io::Result<Option<TempPath>> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let Ok(file) = open(folder, flags, Mode::from_raw_mode(0o666)).map(File::from) else { return Ok(None) };
    fill(&file, bytes)?;
    let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
    let linked = names.make_in(folder, |name| Ok(linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?));
    Ok(linked.ok().map(tempfile::NamedTempFile::into_temp_path))
}

#[cfg(not(target_os = "linux"))]
fn write_unnamed(_: &Path, _: &Builder, _: &[u8]) -> io::Result<Option<TempPath>> {
    Ok(None)
}
