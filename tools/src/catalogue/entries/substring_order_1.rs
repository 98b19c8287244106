//! It is sublex with one query, and is solved and checked as that is.

use super::{sublex, substring_order_2};
use crate::catalogue::{Problem, CSES, SAME};

pub const PROBLEM: Problem = Problem {
    name: "substring-order-1",
    judge: "CSES 2108",
    versions: &[("cses:2108", SAME)],
    format: substring_order_2::PROBLEM.format,
    ceiling: sublex::PROBLEM.ceiling,
    naive: sublex::PROBLEM.naive,
    verify: sublex::PROBLEM.verify,
    ..CSES
};
