// Stands in for stdlib's probe, which calls eval: a content security policy refuses that, and logs an error.
module.exports = () => true;
