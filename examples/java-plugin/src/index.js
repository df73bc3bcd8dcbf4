console.log("Hello from a checked bundle");
