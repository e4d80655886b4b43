//! Who may read an output: nobody who could not read its input, or the file that it replaces.

use std::fs::{self, File};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

/// The files that set the bounds. Elsewhere than on Unix, a new file takes its rights from its folder.
#[cfg_attr(not(unix), allow(dead_code))]
pub struct Access(Vec<fs::Metadata>);

impl Access {
    /// Paths that lead to no ordinary file set no bounds.
    pub fn within(paths: [&Path; 2]) -> Self {
        Self(
            paths
                .into_iter()
                .filter_map(|path| fs::metadata(path).ok())
                .filter(fs::Metadata::is_file)
                .collect(),
        )
    }

    #[cfg(not(unix))]
    pub fn create(&self, path: &Path) -> io::Result<File> {
        File::create_new(path)
    }
}

#[cfg(unix)]
impl Access {
    /// The umask narrows it further.
    pub fn mode(&self) -> u32 {
        self.0.iter().fold(0o666, |mode, bound| mode & (bound.mode() | 0o600))
    }

    pub fn create(&self, path: &Path) -> io::Result<File> {
        let file = File::options().write(true).create_new(true).mode(self.mode()).open(path)?;
        self.settle_group(&file);
        Ok(file)
    }

    /// Rights that only a group has must go to the same group, or to none. A disk may have neither to set.
    pub fn settle_group(&self, file: &File) {
        let Ok(made) = file.metadata() else { return };
        let mut groups = self
            .0
            .iter()
            .filter(|bound| bound.mode() >> 3 & !bound.mode() & made.mode() >> 3 & 0o6 != 0)
            .map(MetadataExt::gid);
        let Some(group) = groups.next() else { return };
        if groups.any(|other| other != group)
            || group != made.gid() && fchown(file, None, Some(group)).is_err()
        {
            let as_for_others = made.mode() & (0o707 | made.mode() << 3);
            file.set_permissions(fs::Permissions::from_mode(as_for_others & 0o777)).ok();
        }
    }
}
