//! The npm package: conversion between JavaScript and Rust values, and nothing else.

mod table;
