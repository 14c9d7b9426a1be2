function [own, others] = split_pairs(pairs, own)
% Fills the fields of own from pairs of names and values, and returns the other pairs.
  if mod(numel(pairs), 2) ~= 0 || ~iscellstr(pairs(1:2:end))
    error('fnls:argument', 'the options must be pairs of a name and a value');
  end
  others = {};
  for k = 1:2:numel(pairs)
    if isfield(own, pairs{k})
      own.(pairs{k}) = pairs{k + 1};
    else
      others = [others, pairs(k:k + 1)];
    end
  end
end
