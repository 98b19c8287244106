//! Saves a failing case, never over a file that is there.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes `STEM.in` and `STEM.out`, or `STEM-2` and so on if any file of the case is there already.
pub fn save(folder: &Path, stem: &str, input: &[u8], answer: Option<&[u8]>) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let mut copy = 0;
    loop {
        copy += 1;
        let path =
            folder.join(if copy == 1 { format!("{stem}.in") } else { format!("{stem}-{copy}.in") });
        if ["out", "ans"]
            .iter()
            .any(|extension| path.with_extension(extension).symlink_metadata().is_ok())
        {
            continue;
        }
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => continue,
            file => file?.write_all(input)?,
        }
        if let Some(answer) = answer {
            File::create_new(path.with_extension("out"))?.write_all(answer)?;
        }
        return Ok(path);
    }
}
