//! Writing a file so that it appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::Path;

use tempfile::{Builder, TempPath};

use super::access::Access;
use super::paths::folder_of;

/// A file that is being written, and vanishes unless it is [kept](Draft::keep).
pub struct Draft<'a> {
    pub file: File,
    /// None while the file has no name at all, so that even a kill leaves no part of it.
    name: Option<TempPath>,
    path: &'a Path,
    access: &'a Access,
}

pub fn temporary_names() -> Builder<'static, 'static> {
    let mut names = Builder::new();
    names.prefix(".indexel-").suffix(".tmp");
    names
}

impl<'a> Draft<'a> {
    pub fn new(path: &'a Path, access: &'a Access) -> io::Result<Self> {
        match create_unnamed(folder_of(path), access) {
            Some(file) => Ok(Self { file, name: None, path, access }),
            None => Self::named(path, access),
        }
    }

    fn named(path: &'a Path, access: &'a Access) -> io::Result<Self> {
        let (file, name) =
            temporary_names().make_in(folder_of(path), |name| access.create(name))?.into_parts();
        Ok(Self { file, name: Some(name), path, access })
    }

    pub fn keep(mut self, replace: bool) -> io::Result<()> {
        // Some file systems report a full disk only here.
        self.file.sync_data().or_else(|error| sync_plainly(&self.file, error))?;
        let Some(name) = self.name.or_else(|| link(&self.file, folder_of(self.path))) else {
            let mut copy = Self::named(self.path, self.access)?;
            self.file.rewind()?;
            io::copy(&mut self.file, &mut copy.file)?;
            return copy.keep(replace);
        };
        drop(self.file);
        if replace {
            return Ok(name.persist(self.path)?);
        }
        name.persist_noclobber(self.path).or_else(|failure| match failure.error.kind() {
            io::ErrorKind::AlreadyExists => Err(failure.error),
            _ => claim_and_replace(failure.path, self.path),
        })
    }
}

/// For a disk that has neither hard links nor a rename that spares an existing file.
fn claim_and_replace(name: TempPath, path: &Path) -> io::Result<()> {
    File::create_new(path)?;
    name.persist(path).map_err(|failure| {
        fs::remove_file(path).ok();
        failure.error
    })
}

/// A disk that lacks the full sync may have the plain one, or none. Neither is a failure.
#[cfg(unix)]
fn sync_plainly(file: &File, error: io::Error) -> io::Result<()> {
    use rustix::io::Errno;
    let is_lacking =
        |errno| [Errno::INVAL, Errno::NOSYS, Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY].contains(&errno);
    if !Errno::from_io_error(&error).is_some_and(is_lacking) {
        return Err(error);
    }
    rustix::fs::fsync(file).or_else(|errno| if is_lacking(errno) { Ok(()) } else { Err(errno.into()) })
}

#[cfg(not(unix))]
fn sync_plainly(_: &File, error: io::Error) -> io::Result<()> {
    const INVALID_FUNCTION: i32 = 1;
    const NOT_SUPPORTED: i32 = 50;
    if matches!(error.raw_os_error(), Some(INVALID_FUNCTION | NOT_SUPPORTED)) { Ok(()) } else { Err(error) }
}

#[cfg(target_os = "linux")]
fn create_unnamed(folder: &Path, access: &Access) -> Option<File> {
    use rustix::fs::{Mode, OFlags, open};
    let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, Mode::from_raw_mode(access.mode())).ok()?);
    access.settle_group(&file);
    Some(file)
}

#[cfg(target_os = "linux")]
fn link(file: &File, folder: &Path) -> Option<TempPath> {
    use rustix::fs::{AtFlags, CWD, linkat};
    let handle = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
    let link = |name: &Path| Ok(linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    temporary_names().make_in(folder, link).ok().map(tempfile::NamedTempFile::into_temp_path)
}

#[cfg(not(target_os = "linux"))]
fn create_unnamed(_: &Path, _: &Access) -> Option<File> {
    None
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> Option<TempPath> {
    None
}

#[test]
fn without_hard_links_a_new_name_is_taken_and_an_old_one_spared() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let outcomes = ["first", "second"].map(|text| {
        let name = temporary_names().tempfile_in(folder.path()).unwrap().into_temp_path();
        fs::write(&name, text).unwrap();
        claim_and_replace(name, &path).map_err(|error| error.kind())
    });
    assert_eq!(outcomes, [Ok(()), Err(io::ErrorKind::AlreadyExists)]);
    assert_eq!((fs::read(path).unwrap(), folder.path().read_dir().unwrap().count()), (b"first".into(), 1));
}

#[cfg(unix)]
#[test]
fn a_sync_that_is_lacking_is_no_failure_but_one_that_fails_is() {
    // Like some network shares, this device takes no sync of any kind.
    let file = File::create("/dev/null").unwrap();
    assert!(sync_plainly(&file, rustix::io::Errno::NOTSUP.into()).is_ok());
    assert!(sync_plainly(&file, rustix::io::Errno::NOSPC.into()).is_err());
}
