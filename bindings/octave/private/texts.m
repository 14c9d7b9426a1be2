function list = texts(command, subject)
% The texts that the gateway gives for the indices 0, 1, ..., up to the first empty one.
  list = {};
  next = libfnls(command, subject, 0);
  while ~isempty(next)
    list{end + 1} = next;
    next = libfnls(command, subject, numel(list));
  end
end
