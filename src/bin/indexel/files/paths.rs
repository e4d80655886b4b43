//! Where a path leads, and whether two lead to one file.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::atomic::temporary_names;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// The path, and then each symbolic link's target, even one that does not exist.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let target = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS + 1)
}

pub fn through_links(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_default()
}

/// Whether it names a file that the caller has opened already, as `/dev/fd/3` does.
pub fn is_descriptor(path: &Path) -> bool {
    let holds_descriptors = |folder: PathBuf| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    };
    links(path).any(|step| folder_of(&step).canonicalize().is_ok_and(holds_descriptors))
}

/// One spelling for all the paths that lead to a file, whether or not it exists yet, but for their case.
fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(through_links(path)).unwrap_or(path.to_owned());
    let resolve = |ancestor: &Path| {
        let mut resolved = ancestor.canonicalize().ok()?;
        for part in absolute.strip_prefix(ancestor).ok()? {
            if part == ".." {
                resolved.pop();
            } else {
                resolved.push(part);
            }
        }
        Some(resolved)
    };
    absolute.ancestors().find_map(resolve).unwrap_or(absolute.clone())
}

/// Whether a folder takes names that differ only in case for one. It is asked with a file that is removed at once.
pub fn folds_case(folder: &Path) -> bool {
    let Ok(probe) = temporary_names().make_in(folder, |name| fs::File::create_new(name)) else {
        return false;
    };
    folder.join(probe.path().file_name().unwrap_or_default().to_ascii_uppercase()).exists()
}

/// Values filed under paths, to be found by any path that leads to the same file.
pub struct PathMap<T> {
    by_lower_case: HashMap<String, Vec<(PathBuf, T)>>,
    folds_case: fn(&Path) -> bool,
}

impl<T> PathMap<T> {
    pub fn new<'a>(entries: impl Iterator<Item = (&'a Path, T)>, folds_case: fn(&Path) -> bool) -> Self {
        let mut by_lower_case = HashMap::<_, Vec<_>>::new();
        for (path, value) in entries {
            let path = identity(path);
            by_lower_case.entry(lower_case(&path)).or_default().push((path, value));
        }
        Self { by_lower_case, folds_case }
    }

    pub fn get(&self, path: &Path) -> impl Iterator<Item = &T> {
        let path = identity(path);
        let candidates = self.by_lower_case.get(&lower_case(&path)).into_iter().flatten();
        let is_same = move |other: &Path| {
            let where_they_part =
                || path.ancestors().find(|folder| other.starts_with(folder) && folder.is_dir());
            path == other || where_they_part().is_some_and(self.folds_case)
        };
        candidates.filter(move |(other, _)| is_same(other)).map(|(_, value)| value)
    }
}

fn lower_case(path: &Path) -> String {
    path.to_string_lossy().to_lowercase()
}

#[test]
fn names_that_differ_in_case_are_one_only_where_the_disk_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["new/Ä.ixl", "New/ä.ixl", "new/b.ixl"].map(|name| folder.path().join(name));
    let found = |folds_case| {
        let map = PathMap::new(paths.iter().map(PathBuf::as_path).zip(0..), folds_case);
        Vec::from_iter(map.get(&paths[0]).copied())
    };
    assert_eq!((found(|_| true), found(|_| false)), (vec![0, 1], vec![0]));

    fs::write(folder.path().join("a"), "").unwrap();
    assert_eq!(folds_case(folder.path()), folder.path().join("A").exists());
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
