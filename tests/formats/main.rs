//! Other image formats, in and out.

#[path = "../common/mod.rs"]
mod common;

mod against_others;
mod animations;
mod builders;
mod damage;
mod flawed_tiffs;
mod flaws;
mod metadata;
mod others;
mod pages;
mod playing;
mod quantising;
mod reported;
mod true_colour;
mod unusual_files;
mod writing;
