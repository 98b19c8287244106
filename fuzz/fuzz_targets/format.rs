//! The reader of format files: it never panics, and what it takes can be printed, read again,
//! generated from and parsed.
#![no_main]

use suffix_kit_inputs::format::{texts::random_stream, Format, Recipe};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(format) = Format::read(text) else { return };
    let printed = format.to_string();
    assert_eq!(Format::read(&printed).unwrap().to_string(), printed);
    let _ = format.parse(text.as_bytes());
    if format.least_weight() < 1e4
        && let Some((_, input)) = format.generate(&Recipe::up_to(4), &mut random_stream(1, 0))
    {
        format.parse(&input).unwrap();
    }
});
