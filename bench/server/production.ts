// React chooses its build as it loads, so this is imported ahead of it.
process.env.NODE_ENV = "production";
