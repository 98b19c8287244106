//! A large stack on Windows, where its size is a field in the executable's header.

use std::fs;
use std::path::Path;

const STACK_BYTES: u32 = 512 << 20;

/// Changes a Windows executable of our own. Anything else is left as it is.
pub fn widen(executable: &Path) {
    if cfg!(windows)
        && let Ok(mut image) = fs::read(executable)
        && set_stack(&mut image).is_some()
    {
        let _ = fs::write(executable, image);
    }
}

/// Whether a copy elsewhere would work: it is a lone executable in the user's own folder, and not
/// an installed program that finds its parts by its path.
pub fn can_be_copied(executable: &Path) -> bool {
    let has_extension = |path: &Path, wanted: &str| {
        path.extension().is_some_and(|own| own.eq_ignore_ascii_case(wanted))
    };
    let neighbours = fs::read_dir(Path::new(".").join(executable).with_file_name(""))
        .into_iter()
        .flatten()
        .flatten();
    let is_python =
        executable.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"python"));
    has_extension(executable, "exe")
        && !is_python
        && !neighbours.into_iter().any(|file| has_extension(&file.path(), "dll"))
}

/// The offsets are those of Microsoft's "PE Format".
fn set_stack(image: &mut [u8]) -> Option<()> {
    const HEADER_POINTER: usize = 0x3c;
    const STACK_RESERVE: usize = 24 + 72;
    let word_at = |at: usize| Some(u32::from_le_bytes(*image.get(at..)?.first_chunk()?));
    let header = word_at(HEADER_POINTER)? as usize;
    image.get(header..)?.starts_with(b"PE\0\0").then_some(())?;
    let size = word_at(header + STACK_RESERVE)?.max(STACK_BYTES);
    image[header + STACK_RESERVE..][..4].copy_from_slice(&size.to_le_bytes());
    Some(())
}
