//! The libraries that we measure against, behind our own signatures.

use libsais_sys::libsais::{libsais, libsais_lcp, libsais_plcp};
use std::io::{self, BufWriter, Write};
use std::ptr::null_mut;

/// Makes `bench` act as [`usual_solution`].
pub const USUAL_FLAG: &str = "--internal-usual";

pub fn libsais_suffix_array(text: &[u8]) -> Vec<u32> {
    let mut sa = vec![0u32; text.len()];
    // SAFETY: both buffers have the length passed, which is far below 2^31.
    let status =
        unsafe { libsais(text.as_ptr(), sa.as_mut_ptr().cast(), text.len() as i32, 0, null_mut()) };
    assert_eq!(status, 0, "libsais failed");
    sa
}

/// # Safety
/// `sa` must be the suffix array of `text`.
pub unsafe fn libsais_heights(text: &[u8], sa: &[u32]) -> Vec<u32> {
    let (mut permuted, mut heights) = (vec![0i32; text.len()], vec![0u32; text.len()]);
    let (n, sa) = (text.len() as i32, sa.as_ptr().cast());
    // SAFETY: all four buffers have length `n`, and the caller vouches for the positions.
    let status = unsafe {
        libsais_plcp(text.as_ptr(), sa, permuted.as_mut_ptr(), n)
            | libsais_lcp(permuted.as_ptr(), sa, heights.as_mut_ptr().cast(), n)
    };
    assert_eq!(status, 0, "libsais failed");
    heights
}

/// An array as either side gives it, so that no conversion is timed.
pub enum Array {
    Narrow(Vec<u32>),
    Wide(Vec<usize>),
}

impl PartialEq for Array {
    fn eq(&self, other: &Array) -> bool {
        let widen = |array: &Array| match array {
            Array::Narrow(values) => values.iter().map(|&value| value as usize).collect(),
            Array::Wide(values) => values.clone(),
        };
        widen(self) == widen(other)
    }
}

/// Its `suffix_array` takes only UTF-8, and begins with this same widening.
pub fn acl_suffix_array(text: &[u8]) -> Array {
    Array::Wide(match str::from_utf8(text) {
        Ok(text) => ac_library::suffix_array(text),
        Err(_) => ac_library::suffix_array_manual(
            &text.iter().map(|&byte| byte.into()).collect::<Vec<i32>>(),
            255,
        ),
    })
}

/// SARRAY as most Rust contestants write it.
pub fn usual_solution() -> io::Result<()> {
    proconio::input! { text: String }
    let mut out = BufWriter::new(io::stdout().lock());
    for start in ac_library::suffix_array(&text) {
        writeln!(out, "{start}")?;
    }
    out.flush()
}
