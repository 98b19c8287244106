//! `bench`: our speed and memory as ratios to other libraries, measured in one run.

use crate::benchmark::{
    arrays, chart, collection, drawn, inputs, learning, peers, processes, queries, shapes,
    snippets, throughput, timing,
};
use crate::catalogue::PROBLEMS;
use crate::terminal;
use anyhow::{ensure, Context, Result};
use std::path::PathBuf;
use std::process::ExitCode;
use timing::Timer;

/// Measures the kit beside libsais, divsufsort and ac-library-rs, and prints Markdown tables.
///
/// The contenders take turns, their answers are compared, and each figure is a median.
#[derive(clap::Parser)]
#[command(name = "bench", version)]
struct Args {
    /// Real texts, measured whole and cut to 100,000 and 500,000 bytes
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run only these parts [default: all]
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// Measure only the texts and the problems whose names contain one of these
    #[arg(long, value_name = "WORD", value_delimiter = ',')]
    rows: Vec<String>,
    /// The lengths of the generated texts
    #[arg(long, value_name = "N", value_delimiter = ',', default_value = "100000,500000,5000000")]
    #[arg(value_parser = clap::value_parser!(u32).range(100..=1 << 28))]
    sizes: Vec<u32>,
    /// Time for each row, in which every contender runs at least five times [default: 0.5]; or for each search [default: 3]
    #[arg(long, value_name = "S", value_parser = super::seconds)]
    seconds: Option<f64>,
    /// The seed of the first drawn text. With `--texts 1`, it gives that text alone
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u32,
    /// How many texts to draw
    #[arg(long = "texts", value_name = "N", default_value = "300", value_parser = clap::value_parser!(u32).range(1..))]
    drawn: u32,
    /// Measure `stress` instead, on the problems in the folders of this one
    #[arg(long, value_name = "DIR", conflicts_with_all = ["files", "only", "svg"])]
    problems: Option<PathBuf>,
    /// Draw the suffix-array ratios as a bar chart, in this .svg file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// The suffix array of each text
    Arrays,
    /// The heights of each text
    Heights,
    /// A blind search through many kinds of text, and two crafted ones, at the middle size
    Drawn,
    /// The short snippet
    Short,
    /// The time that rustc takes for each snippet
    Compile,
    /// The library's queries beside the usual ways, at the first size and at ten times that
    Queries,
    /// Integers, and many tiny texts
    Shapes,
    /// The textbook methods
    Classic,
    /// `sarray` as a whole process, beside a libsais submission and the usual solution
    Process,
    /// Every problem as a whole process, at full size and at ten times that
    Problems,
    /// Learning a format from 10 MB, and from a tenth of that
    Learning,
    /// Small cases a second in `stress`, with a reference in Python
    Cases,
}

pub fn main() -> ExitCode {
    let solved = match std::env::args_os().nth(1) {
        Some(flag) if flag == peers::USUAL_FLAG => peers::usual_solution(),
        Some(flag) if flag == peers::LIBSAIS_FLAG => peers::libsais_solution(),
        Some(flag) if flag == collection::STRESS_FLAG => {
            terminal::call::enter_subcommand();
            return super::stress::main();
        }
        _ => return super::run_tool(bench, |_| false),
    };
    solved.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn bench(args: &Args) -> Result<ExitCode> {
    if let Some(folder) = &args.problems {
        return collection::measure(folder, args.seconds.unwrap_or(3.0))
            .map(|()| ExitCode::SUCCESS);
    }
    let wants = |part: Part| args.only.is_empty() || args.only.contains(&part);
    if let Some(file) = &args.svg {
        ensure!(
            file.extension().is_some_and(|extension| extension == "svg"),
            "--svg needs a name that ends in .svg"
        );
        ensure!(wants(Part::Arrays), "--svg draws the arrays, which --only leaves out");
    }
    if env!("PROFILE") == "debug" {
        terminal::note("bench: warning: this build has debug assertions, which slow us and not libsais; use --release");
    }
    let timer = Timer { seconds: args.seconds.unwrap_or(0.5) };
    let mut texts = inputs::all(&args.files, &args.sizes)?;
    let is_wanted =
        |name: &str| args.rows.is_empty() || args.rows.iter().any(|word| name.contains(word));
    texts.retain(|text| is_wanted(&text.name));
    ensure!(
        !texts.is_empty() || PROBLEMS.iter().any(|problem| is_wanted(problem.name)),
        "--rows matches no text and no problem"
    );
    terminal::print(&format!(
        "libsais and divsufsort were built by {}. The other snippet is {}.",
        peers::BUILT_BY,
        peers::OTHER
    ))?;

    if wants(Part::Arrays) {
        let rows = arrays::suffix_arrays(&texts, timer)?;
        if let Some(file) = &args.svg {
            std::fs::write(file, chart::svg(&rows))
                .with_context(|| format!("cannot write {}", file.display()))?;
        }
    }
    if wants(Part::Heights) {
        arrays::heights(&texts, timer)?;
    }
    if wants(Part::Drawn) {
        let (len, first) = (args.sizes[args.sizes.len() / 2] as usize, u64::from(args.seed));
        let briefly = Timer { seconds: timer.seconds / 2.0 };
        drawn::search(first..first + u64::from(args.drawn), len, briefly)?;
        drawn::crafted_texts(len, timer)?;
    }
    if wants(Part::Short) {
        snippets::short_one(&texts, timer)?;
    }
    if wants(Part::Compile) {
        snippets::compile_times()?;
    }
    if wants(Part::Queries) {
        queries::beside_the_usual(args.sizes[0] as usize, timer)?;
    }
    if wants(Part::Shapes) {
        shapes::integers(timer)?;
        shapes::tiny_texts(timer)?;
    }
    if wants(Part::Classic) {
        shapes::classic_methods(timer)?;
    }
    if wants(Part::Process) {
        processes::beside_libsais(&texts)?;
        processes::beside_the_usual()?;
    }
    if wants(Part::Problems) {
        processes::problems(is_wanted)?;
    }
    if wants(Part::Learning) {
        learning::formats(timer)?;
    }
    if wants(Part::Cases) {
        throughput::small_cases(timer.seconds)?;
    }
    Ok(ExitCode::SUCCESS)
}
