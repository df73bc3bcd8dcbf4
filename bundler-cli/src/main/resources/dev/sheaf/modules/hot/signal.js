// Looks for updates when the process gets a signal, given as in "webpack/hot/signal?SIGUSR2".

process.on(__resourceQuery.slice(1) || "SIGUSR2", require("sheaf:hot/updates.js").checkNow);
