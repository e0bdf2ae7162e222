package web

// NewRouter lets tests walk the route table.
var NewRouter = newRouter
