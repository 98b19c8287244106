//! The reader of statements: it never panics, and what it reads keeps the page's own samples.
#![no_main]

use suffix_kit_inputs::{learn::Sample, statement::Statement, Understanding};

libfuzzer_sys::fuzz_target!(|page: &str| {
    let Ok(statement) = Statement::read(page) else { return };
    let samples: Vec<Sample> =
        statement.samples.iter().map(|(input, _)| Sample::new("", input.as_bytes())).collect();
    let Some(understanding) = Understanding::of(&statement, &samples, None) else { return };
    let format = understanding.model.strict();
    assert!(
        samples.iter().all(|sample| sample.is_empty() || format.accepts(&sample.input)),
        "{format}"
    );
});
