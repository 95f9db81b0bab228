-- What a user does in Neovim. An error here ends it with status 1.
local PATIENCE = 90000

local function step(what, holds)
  assert(vim.wait(PATIENCE, holds, 50), "Neovim: never " .. what .. "\n" .. vim.inspect(vim.diagnostic.get(0)))
  io.stdout:write("Neovim: " .. what .. "\n")
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, "no " .. pattern)
end

local function ask(method)
  local client = vim.lsp.get_clients({ name = "argsmith", bufnr = 0 })[1]
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return assert(client:request_sync(method, params, PATIENCE, 0)).result
end

vim.cmd.edit("jobs.args")
step("hints that the output is missing", function()
  local first = vim.diagnostic.get(0)[1]
  return first ~= nil and first.code == "missing"
end)

vim.cmd("silent 6substitute/Promise/Promis/")
step("shows a typo once, at the template", function()
  return #errors() == 1 and errors()[1].lnum == 5 and errors()[1].col == 13 and errors()[1].message:find("n = 1 to 3") ~= nil
end)

go_to("Promis<")
vim.lsp.buf.code_action({ apply = true })
step("mends it with a quick fix", function()
  return text():find("job#i: Promise<", 1, true) ~= nil and #errors() == 0
end)

go_to("add }")
step("completes and explains a member", function()
  local labels = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion"))
  return vim.list_contains(labels, "clear") and ask("textDocument/hover").contents.value:find("Adds a job") ~= nil
end)

vim.lsp.buf.definition()
step("goes to its definition", function()
  return vim.fn.expand("%:t") == "queue.ts" and vim.fn.line(".") == 3
end)

vim.cmd.edit("outbox.ts")
vim.cmd("silent %substitute/clear/claer/")
step("shows an error in a region's directive", function()
  return #errors() == 1 and errors()[1].code == "unknown-member"
end)

go_to("claer")
vim.lsp.buf.code_action({ apply = true })
step("mends that too", function()
  local first = vim.diagnostic.get(0)[1]
  return first ~= nil and first.code == "stale"
end)

vim.lsp.buf.code_action({ apply = true })
step("writes the region", function()
  return text():find("this.queue.clear()", 1, true) ~= nil and #vim.diagnostic.get(0) == 0
end)
