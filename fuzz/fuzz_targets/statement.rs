//! The reader of statements: it never panics, and what it reads keeps the page's own samples.
#![no_main]

use suffix_kit_inputs::{learn::{self, Sample, Stated}, statement::Statement};

libfuzzer_sys::fuzz_target!(|page: &str| {
    let Ok(statement) = Statement::read(page) else { return };
    let samples: Vec<Sample> =
        statement.samples.iter().map(|(input, _)| Sample::new("", input.as_bytes())).collect();
    let inputs: Vec<&[u8]> = samples.iter().map(|sample| &sample.input[..]).collect();
    let Some(mut layout) = statement.own_layout(&inputs) else { return };
    let Ok(typed) = learn::with_kinds(layout.format, &samples, None) else { return };
    layout.format = typed;
    learn::name_fields(&mut layout.format);
    let constraints = statement.constraints(&layout, &inputs).constraints;
    let stated = Stated { constraints, stance: Some(&|rule| statement.stance(rule)) };
    let format = learn::complete(layout.format, stated, &samples).strict();
    assert!(inputs.iter().all(|input| format.accepts(input)), "{format}");
});
