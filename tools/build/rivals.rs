//! Builds the benchmark's C rivals at their best: by clang where it is installed, and for this very
//! processor. Their crates would take the system's compiler with no such flags.

use serde_json::Value;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const FLAGS: [&str; 3] = ["-O3", "-march=native", "-DNDEBUG"];

pub fn build() {
    let packages = packages();
    let sais = folder_of(&packages, "libsais-sys").join("libsais");
    let divsufsort = folder_of(&packages, "cdivsufsort").join("c-sources");
    let mut build = cc::Build::new();
    if version_of("clang".as_ref()).is_some() {
        build.compiler("clang");
    }
    build
        .flags(FLAGS)
        .warnings(false)
        .define("HAVE_CONFIG_H", "1")
        .include(sais.join("include"))
        .file(sais.join("src/libsais.c"))
        .files(["divsufsort.c", "sssort.c", "trsort.c"].map(|name| divsufsort.join(name)))
        .compile("rivals");
    let compiler = version_of(build.get_compiler().path()).unwrap_or("a C compiler".into());
    println!("cargo:rustc-env=RIVALS_BUILT_BY={compiler}, with {}", FLAGS.join(" "));
    println!("cargo:rustc-env=PROFILE={}", env::var("PROFILE").unwrap_or_default());
}

fn version_of(compiler: &Path) -> Option<String> {
    let output = Command::new(compiler).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.lines().next().map(String::from)
}

fn packages() -> Vec<Value> {
    let variable = |name: &str| env::var(name).expect(name);
    let output = Command::new(variable("CARGO"))
        .args(["metadata", "--format-version=1", "--features=bench", "--filter-platform"])
        .arg(variable("TARGET"))
        .output()
        .expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).expect("cargo prints JSON");
    metadata["packages"].as_array().cloned().unwrap_or_default()
}

fn folder_of(packages: &[Value], name: &str) -> PathBuf {
    let package = packages.iter().find(|package| package["name"] == name).expect(name);
    Path::new(package["manifest_path"].as_str().expect(name)).with_file_name("")
}
