-- Does in Neovim what editors.test.js describes, and reports what it saw.
local function await(what, find)
  local found
  assert(vim.wait(60000, function() found = find() return found end, 20), "never saw " .. what)
  return found
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function textOf(name)
  return table.concat(vim.api.nvim_buf_get_lines(vim.fn.bufadd(name), 0, -1, false), "\n") .. "\n"
end

local function drive()
  await("the server", function()
    local _, client = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
    return client and client.initialized
  end)
  vim.fn.search("total")
  vim.lsp.buf.hover()
  local popup = await("a hover", function() return vim.api.nvim_list_wins()[2] end)
  local hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(popup), 0, -1, false), "\n")

  vim.cmd("s/total/totl/")
  await("an error", function() return errors()[1] end)
  local underlined = vim.tbl_map(function(fault)
    return vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col)
  end, errors())
  vim.cmd("s/totl/total/")
  await("the error go", function() return #errors() == 0 end)

  vim.fn.search("total")
  vim.lsp.buf.rename("sum")
  await("the rename", function() return textOf("Main.md"):find("sum") end)
  return { hover = hover, underlined = underlined, texts = { textOf("Main.md"), textOf("State.md") } }
end

local ok, report = pcall(drive)
if ok then vim.fn.writefile({ vim.fn.json_encode(report) }, vim.env.REPORT) else io.stderr:write(report) end
vim.cmd(ok and "qall!" or "cquit!")
