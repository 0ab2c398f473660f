-- Makes wrk post the sample signup.
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/json"
wrk.body = assert(io.open("signup.json")):read("*a")
